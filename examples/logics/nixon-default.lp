% The Nixon diamond in default logic: two extensions, and a conclusion that floats above both.
%
%   abduce compare nixon-default.lp -q pacifist
%   abduce query nixon-default.lp -q pacifist --trace nixon.png
%   abduce query nixon-default.lp -q has_views --mode skeptical      yes, but not under -s well-founded
#logic default.

fact quaker & republican.
fact ~(pacifist & hawk).
fact pacifist | hawk -> has_views.

default quaker : pacifist / pacifist.
default republican : hawk / hawk.
