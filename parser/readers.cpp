#include "parser/readers.hpp"

#include <utility>

#include "parser/text/decoding.hpp"

namespace abduce {

ReadingTask::ReadingTask(std::vector<Input> given, const Reading& options, Budget& limits)
    : inputs(std::move(given)), reading(options), budget(limits) {
  for (Input& input : inputs) {
    // Reading may have to start over, and a stream can be read only once.
    std::error_code ignored;
    const bool is_stream = input.name == "-" || std::filesystem::is_fifo(input.name, ignored);
    if (is_stream && !input.text) input.text = read_bytes(input.name, budget);
    texts_.push_back(read_text(input, budget));
  }
  choice = choose_language(reading, texts_, budget);
}

void ReadingTask::load(Loader& loader) {
  bytes = 0;
  std::vector<InputText> texts = std::exchange(texts_, {});
  for (size_t i = 0; i < inputs.size(); ++i)
    loader.read(inputs[i], texts.empty() ? std::nullopt : std::optional(std::move(texts[i])));
}

}  // namespace abduce
