// The one function that JavaScript calls.
#include "library/service.hpp"

/// The reply stays valid until the next call.
extern "C" const char* abduce_reply(const char* request) {
  static abduce::Service service({});
  static std::string reply;
  reply = service.reply_to(request);
  return reply.c_str();
}
