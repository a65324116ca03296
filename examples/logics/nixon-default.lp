% The Nixon diamond in default logic: two extensions, and a conclusion that floats above both.
%
%   abduce compare nixon-default.lp -q pacifist
%   abduce query nixon-default.lp -q pacifist --trace nixon.png
%   abduce query nixon-default.lp -q 'dove | hawk' --mode skeptical      yes
#logic default.

fact quaker & republican.
fact (pacifist -> dove) & (~pacifist -> hawk).

default quaker : pacifist / pacifist.
default republican : ~pacifist / ~pacifist.
