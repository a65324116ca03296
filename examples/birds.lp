% Explanations in your own sentences.
% Ask:  :why flies(kiki)
%       :why-not flies(jo)
#pred flies(X) :: '@(X) can fly'.
#pred bird(X) :: '@(X) is a bird'.
#pred hurt(X) :: '@(X) is hurt'.

flies(X) :- bird(X), not hurt(X).

bird(kiki). bird(jo).
hurt(jo).
