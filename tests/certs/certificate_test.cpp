#include "assertions.hpp"

namespace etagap::testing {

TEST_CASE("every sample certificate is accepted, and written back unchanged") {
  std::array<int, 3> samples{};  // of each format
  for (const auto& entry : std::filesystem::directory_iterator(source_file("certs/samples"))) {
    CAPTURE(entry.path());
    const std::string text = read_text(entry.path());
    const Certificate certificate = parse_certificate(text, "c.json");
    CHECK(outcome_of(certificate) == "accepted");
    CHECK(write_certificate(certificate) == text);
    CHECK(write_certificate(parse_certificate(as_utf16(text, false, true), "c.json")) == text);
    CHECK(needs_version_2(certificate) == (certificate.version >= 2));
    CHECK(least_version(certificate) == certificate.version);
    ++samples.at(static_cast<std::size_t>(certificate.version - 1));
  }
  CHECK(samples == std::array{5, 13, 4});
}

TEST_CASE("a malformed certificate is refused with its line") {
  const std::string leaf = R"({"up_to": "80", "goal": "1", "terms": [["1", "most_out", "0"]]})";
  const std::string piece = R"({"from": ["0", "0"], "to": ["0", "0"], "front": [], "rear": []},)";
  const auto [from, to, message] = GENERATE_COPY(table<std::string, std::string, std::string>({
      {"certificate/1", "certificate/4", "c.json:2: 'format': unknown version"},
      {R"("claim": {)", R"("trusted": true, "claim": {)", "c.json:12: unknown field 'trusted'"},
      {R"("delay": "1")", R"("delay": "1", "wind": "0")", "c.json:7: unknown field 'wind'"},
      {R"("delay": "1")", R"("delay": "9", "delay": "1")", "c.json:7: duplicate key 'delay'"},
      {R"("delay": "1", )", "", "c.json:7: 'separation': missing field 'delay'"},
      {R"("delay": "1")", R"("delay": 1)", "c.json:7: 'delay': expected a string"},
      {R"("delay": "1")", R"("delay": "1/0")", "is not a number"},
      {R"("delay": "1")", R"("delay": "1e999999999")", "exponent"},
      {R"("delay": "1")", R"("delay": 1e999999999)", "c.json:7: not JSON"},
      {R"("delay": "1")", R"("delay": ")" + std::string(401, '1') + '"', "limit of 400 digits"},
      {R"("goal": "1")", R"("goal": ")" + std::string(2001, '1') + '"', "limit of 2000 digits"},
      {R"("rule": "rss")", R"("rule": "none")", "unknown name 'none'"},
      {R"("kind": "gap")", R"("kind": "proof")", "expected 'gap' or 'margin'"},
      {R"("section": 1)", R"("section": 0)", "a whole number from 1"},
      {R"("section": 1)", R"("section": 1.5)", "a whole number from 1"},
      {R"(["70", "70"])", R"(["70"])", "expected a list of 2"},
      {"]\n}\n", "]\n}\n{}", "not JSON"},
      {"]\n}\n", std::string("]\n}\n\0{}", 7), "not text"},
      {"]\n}\n", "]", "not JSON"},
      {R"("flight": [])", R"("flight": )" + std::string(100'000, '['), "nested past the limit"},
      {R"("flight": [])", R"("flight": [)" + repeated(R"(["0", "0"],)", 64) + R"(["0", "0"]])",
       "limit of 64 knots"},
      {R"("pieces": [)", R"("pieces": [)" + repeated(piece, limits::pieces),
       "limit of 20000 pieces"},
      {leaf, repeated(R"({"up_to":"0","goal":"0","terms":[]},)", limits::leaves) + leaf,
       "limit of 100000 leaves"},
      {R"("flight": [])", R"("flight": [)" + repeated("0,", limits::json_values) + "0]",
       "JSON values"},
  }));
  CAPTURE(message);
  const std::string text =
      edited(read_text(source_file("certs/samples/rss-paper-gap.json")), from, to);
  CHECK_THAT(refusal_of([&] { parse_certificate(text, "c.json"); }), Contains(message));
}

TEST_CASE("a file of format 1 holds nothing of format 2") {
  const std::string needs = "c.json:2: 'format': what follows needs etagap-certificate/2";
  const std::string empty = "leave it out if it is empty";
  const auto [from, to, message] = GENERATE_COPY(table<std::string, std::string, std::string>({
      {R"("v_min": "60")", R"("v_min": "0")", needs},
      {R"("v_min": "60")", R"("v_min": "60", "exit_speed": ["60", "80"])", needs},
      {R"("a_max": "3")", R"("a_max": "3", "v_max": "80")", needs},
      {R"("kind": "gap")", R"("kind": "gap", "stay": "70")", needs},
      {R"("flight": [])", R"("flight": [], "crossings": ["0", "70"])", needs},
      {R"("up_to": "80")", R"("up_to": ["80", "80"])", needs},
      {R"("most_out", "0")", R"("top_out", "0")", needs},
      {R"("most_out", "0")", R"("most_out", ["0", "0", "0"])", needs},
      {R"("claim":)", R"("flights": [{"flight": []}], "claim":)", needs},
      {R"("claim":)",
       R"("ties": [{"role": "rear", "rates": "full", "steps": [], "cases": []}], "claim":)", needs},
      {R"("claim":)", R"("ties": [], "claim":)", empty},
      {R"("claim":)", R"("flights": [], "claim":)", empty},
      {R"("flight": [])", R"("flight": [], "crossings": [])", empty},
  }));
  CAPTURE(to);
  const std::string text =
      edited(read_text(source_file("certs/samples/rss-paper-gap.json")), from, to);
  CHECK_THAT(refusal_of([&] { parse_certificate(text, "c.json"); }), Contains(message));
}

TEST_CASE("a malformed part of format 2 is refused") {
  const std::string step = R"([1, "exit_speed", ">=", "31.593820224712"],)";
  const auto [from, to, message] = GENERATE_COPY(table<std::string, std::string, std::string>({
      {R"("role": "front")", R"("role": "front", "trusted": true)", "unknown field 'trusted'"},
      {R"("exit_speed", ">=")", R"("exit_speed", ">")", "unknown name '>'"},
      {R"("exit_speed", ">=")", R"("height", ">=")", "unknown name 'height'"},
      {R"("exit_speed", ">=")", R"(">=")", "expected a list of 4"},
      {R"([1, "exit_speed")", R"([0, "exit_speed")", "a whole number from 1"},
      {"31.593820224712", std::string(401, '1'), "limit of 400 digits"},
      {step, repeated(step, limits::steps), "limit of 100000 steps"},
      {R"("most_out", "T")", R"("most_out", ["0", "1"])", "expected a list of 3"},
      {R"("most_out", "T")", R"("most_out", "T", ["0", "1", "0"])", "expected a list"},
      {R"("up_to": "70")", R"("up_to": ["70"])", "expected a list of 2"},
      {R"("flight": [)", R"("flight": [)" + repeated(R"(["0", "0"],)", 192), "limit of 192 knots"},
  }));
  CAPTURE(message);
  const std::string text =
      edited(read_text(source_file("certs/samples/whole-cases-gap.json")), from, to);
  CHECK_THAT(refusal_of([&] { parse_certificate(text, "c.json"); }), Contains(message));
}

}  // namespace etagap::testing
