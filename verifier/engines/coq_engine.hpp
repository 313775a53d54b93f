#pragma once

#include <string_view>

#include "etagap/verifier/verify.hpp"

namespace etagap::verifier {

/// Has the program etagap-coq check `bytes`, from which `certificate` was read. Accepts only if
/// what that program read and proved is this very problem and claim, with this kind of witness.
Verification check_with_coq(const Certificate& certificate, std::string_view bytes,
                            const VerifyOptions& options);

/// As `verify`, for a certificate that was read from `bytes`.
Verification verify_bytes(const Certificate& certificate, std::string_view bytes,
                          const VerifyOptions& options);

}  // namespace etagap::verifier
