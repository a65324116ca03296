#include "engine/prolog/evaluation.hpp"

#include "engine/prolog/interpreter.hpp"

namespace abduce::prolog {

Evaluation::Evaluation(Context& context, const Literal& literal, Term inputs, Budget& budget)
    : program_(context.program),
      interpreter_(std::make_unique<Interpreter>(context, literal, inputs, budget)) {
  try {
    find_next();
  } catch (const Fault& fault) {
    fault_ = fault;
    interpreter_.reset();
  }
}

Evaluation::~Evaluation() = default;

void Evaluation::find_next() {
  const Term solution = interpreter_->next();
  if (solution) found_.push_back(solution);
  if (!solution || !interpreter_->has_choices()) interpreter_.reset();
}

Term Evaluation::at(size_t number) try {
  while (interpreter_ && found_.size() <= number) find_next();
  return number < found_.size() ? found_[number] : Term();
} catch (const Fault& fault) {
  throw fault.error(program_);
}

}  // namespace abduce::prolog
