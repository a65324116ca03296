// Integers of any size. GMP's are the faster, but Debian has no GMP for WebAssembly.
#pragma once

#ifdef __EMSCRIPTEN__
#include <boost/multiprecision/cpp_int.hpp>
#else
#include <boost/multiprecision/gmp.hpp>
#endif

namespace abduce::platform {

#ifdef __EMSCRIPTEN__
using IntegerBackend = boost::multiprecision::cpp_int_backend<>;
#else
using IntegerBackend = boost::multiprecision::gmp_int;
#endif

using LargeInteger = boost::multiprecision::number<IntegerBackend, boost::multiprecision::et_off>;

}  // namespace abduce::platform
