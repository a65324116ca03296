// The library as one function from a JSON request to a JSON reply. web/src/protocol.ts has their types.
//
// Each request carries the program and all its options. So a caller may end the service at any moment and
// start another, and loses nothing but time: what is kept here between requests only spares work.
#pragma once

#include <atomic>
#include <memory>
#include <string>

namespace abduce {

class Service {
 public:
  /// What requests may do. By default, they are a stranger's.
  struct Permissions {
    bool may_read_files = false;  ///< by `files` in place of `program`, and by includes
    unsigned most_threads = 1;
    /// If it is set, from any thread, the request under way stops. That clears it.
    std::atomic<bool>* cancelled = nullptr;
  };

  explicit Service(Permissions permissions);
  ~Service();

  /// Bad requests, bad input and limits are told in the reply.
  std::string reply_to(const std::string& request);

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace abduce
