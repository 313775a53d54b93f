#include "etagap/certs/certificate.hpp"

#include <cstdint>
#include <cstdlib>

#include "etagap/verifier/verify.hpp"

// Any bytes are refused with an InputError, or are a certificate that can be checked and that
// reads the same once written again.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace etagap;
  try {
    const Certificate certificate = parse_certificate({data, data + size}, "fuzz");
    verify(certificate, {Engine::exact});
    const std::string text = write_certificate(certificate);
    if (write_certificate(parse_certificate(text, "again")) != text) {
      std::abort();
    }
  } catch (const InputError&) {
    return 0;
  }
  return 0;
}
