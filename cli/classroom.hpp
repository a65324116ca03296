// The prompt's dialogues: stepping through a trace, a diagnosis, and playing a derivation.
#pragma once

#include "cli/line_editor.hpp"
#include "cli/session.hpp"

namespace abduce {

/// Each returns a line that was not meant for it, for the prompt to run; otherwise an empty one.
std::string step_through(Session& session, LineEditor& editor, const GoalText& goal);
std::string hold_dialogue(Session& session, LineEditor& editor, const GoalText& goal);
std::string play_derivation(Session& session, LineEditor& editor, const GoalText& goal);

/// Whether the line is plainly a new command or query, whatever came before it.
bool is_for_the_prompt(const std::string& line);

}  // namespace abduce
