// Owns a file descriptor.
#pragma once

#include <unistd.h>

#include <utility>

namespace abduce::platform {

class Descriptor {
 public:
  explicit Descriptor(int fd = -1) : fd_(fd) {}
  Descriptor(Descriptor&& other) noexcept : fd_(std::exchange(other.fd_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(fd_, other.fd_);
    return *this;
  }
  ~Descriptor() { close(); }

  int get() const { return fd_; }
  bool is_open() const { return fd_ >= 0; }
  /// False if data was lost, which some file systems report only now.
  bool close() { return !is_open() || ::close(std::exchange(fd_, -1)) == 0; }

 private:
  int fd_;
};

/// How long to wait for a descriptor before looking at the budget again, in milliseconds.
constexpr int poll_interval = 20;

}  // namespace abduce::platform
