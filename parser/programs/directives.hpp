// Directives: our own, clingo's and Prolog's.
#pragma once

#include "parser/document/loader.hpp"
#include "parser/text/term_reader.hpp"

namespace abduce {

/// Reads the statement at the reader's position if it starts with `#`, or is one of Prolog's declarations.
bool read_directive(Loader& loader, TermReader& reader);
/// The same once the reader has passed the name, such as "#show", which stood at `where`.
void read_directive_named(Loader& loader, TermReader& reader, const std::string& name, Location where);
/// Passes over the rest of a statement, and gives the predicates that it names as p/1.
std::vector<Functor> skim_declaration(Loader& loader, TermReader& reader);

/// Acts on `:- op(…)`, `:- include(…)` and the like, which matter for the text that follows. False for
/// others.
bool run_command(Loader& loader, const Sentence& sentence, Term command);

/// The functor that `p/2` or `-p/2` names, or none.
Functor indicated(Terms& terms, Term term);
/// The members of a list or of a sequence with commas.
std::vector<Term> members(const Terms& terms, Term term);

/// Adds a fact that declares something, since a meta-interpreter may call it. Like the library's clauses, it
/// shows nowhere unless it is called.
void keep_declaration(Program& program, const Sentence& fact);

/// Declares the abducibles if the sentence does so in another system's spelling.
bool declare_foreign_abducibles(Loader& loader, const Sentence& sentence);

/// Declares each of a list or a sequence of atoms, predicates such as p/1, and `atom : condition`.
void declare_abducibles(Loader& loader, const Sentence& sentence, Term list, Abducible kind);

/// Makes the instances of an atom abducible where `condition`, if there is one, holds.
void declare_abducible(Loader& loader, const Sentence& sentence, Term atom, Term condition, Abducible kind);

/// Acts on `abducible_predicate(p)`, once all clauses are known.
void declare_abducible_names(Loader& loader);

/// `:- main.` is a command to Prolog, and looks like a denial. Once all clauses are known, this drops the
/// denials that call one of Prolog's directives or lead to input and output.
void drop_prolog_commands(Loader& loader);

}  // namespace abduce
