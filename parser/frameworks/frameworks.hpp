// The readers of argumentation frameworks.
#pragma once

#include "parser/document/loader.hpp"

namespace abduce {

bool has_framework_lines(const Sources::File& file);
/// Only reading it tells for certain.
bool may_be_flexable(const Sources::File& file);

/// For the formats that come a line at a time. False if the file has none of them.
bool read_framework_lines(Loader& loader, const Sources::File& file);
/// False unless the file is in the syntax of flexABle.
bool read_flexable(Loader& loader, const Sources::File& file);
/// Turns a program that holds nothing but the facts of a framework into that framework.
void recognise_framework_facts(Loader& loader);
/// Makes the framework the document, after checking that its contraries belong to assumptions.
void accept_framework(Loader& loader, Aba aba);

}  // namespace abduce
