// The reader of logic programs.
#pragma once

#include "parser/document/loader.hpp"
#include "parser/prolog/lowering.hpp"
#include "parser/text/term_reader.hpp"

namespace abduce {

/// How a language that consists of Prolog's terms differs from ours. Each part may be absent.
struct ClauseDialect {
  /// Sets the conventions and the operators, before anything is read.
  void (*prepare)(Program&) = nullptr;
  /// Reads the statement at the reader's position if it is one of the dialect's own, and no term.
  bool (*read_directive)(Loader&, TermReader&) = nullptr;
  /// Acts on a sentence that has been read. If it gives false, the sentence is added as it has left it.
  bool (*take_sentence)(Loader&, Sentence&) = nullptr;
  Respeller respell = nullptr;
  /// Acts on the deferred sentences, once all the files are read.
  void (*finish)(Loader&) = nullptr;
};

void read_clauses(Loader& loader, const Sources::File& file, prolog::Names& names,
                  const ClauseDialect& dialect);
/// What is left to do once all the clauses of all the files are known.
void finish_program(Loader& loader);

}  // namespace abduce
