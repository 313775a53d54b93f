// The engine that scripts/prove builds. These tests are hidden, since scripts/test needs no Coq:
// run them with `etagap-tests "[coq]"`, as .ci/run does. Without the engine they fail.

#include <nlohmann/json.hpp>

#include "assertions.hpp"

namespace etagap::testing {
namespace {

std::string sample_text(const std::string& name) {
  return read_text(source_file("certs/samples/" + name + ".json"));
}

/// Whether both engines accept. It is a failure if they differ.
bool both_accept(const std::string& bytes) {
  Agreement agreement;
  compare_engines(bytes, agreement);
  check_no_difference(agreement);
  return agreement.accepted == 1;
}

std::string as_utf32(const std::string& ascii, bool big_endian) {
  std::string bytes(big_endian ? "\0\0\xfe\xff" : "\xff\xfe\0\0", 4);
  for (const char letter : ascii) {
    bytes +=
        big_endian ? std::string{'\0', '\0', '\0', letter} : std::string{letter, '\0', '\0', '\0'};
  }
  return bytes;
}

}  // namespace

TEST_CASE("the proved engine accepts every sample certificate and bundle", "[.][coq]") {
  std::size_t files = 0;
  for (const char* folder : {"certs/samples", "tests/data"}) {
    for (const auto& entry : std::filesystem::recursive_directory_iterator(source_file(folder))) {
      const std::filesystem::path parent = entry.path().parent_path().filename();
      if (entry.path().extension() == ".json" &&
          (parent == "samples" || parent == "certificates")) {
        CAPTURE(entry.path());
        CHECK(both_accept(read_text(entry.path())));
        ++files;
      }
    }
  }
  CHECK(files > 20);
}

TEST_CASE("the proved and the exact engine agree on 6,000 mutants", "[.][coq]") {
  Agreement agreement;
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    compare_on_mutants(seed, 50, agreement);
  }
  check_no_difference(agreement);
  CHECK(agreement.accepted > 600);
  CHECK(agreement.rejected > 2000);
}

TEST_CASE("the proved and the exact engine agree on 2,000 mutants with errors", "[.][coq]") {
  Agreement agreement;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    compare_on_mutants(seed, 50, agreement, true);
  }
  check_no_difference(agreement);
  CHECK(agreement.accepted > 200);
  CHECK(agreement.rejected > 600);
}

TEST_CASE("both readers take a certificate however it was saved", "[.][coq]") {
  const std::string text = sample_text("rss-paper-gap");
  for (const std::string& bytes :
       {"\xef\xbb\xbf" + text, "\xef\xbb\xbf\xef\xbb\xbf" + text, text + '\x1a', "\r\r\n\t" + text,
        as_utf16(text, false, true), as_utf16(text, true, true), as_utf16(text, false, false),
        as_utf16(text, true, false), as_utf32(text, false), as_utf32(text, true),
        nlohmann::json::parse(text).dump(),
        edited(text, "certificate/1", "certific\\u0061te\\/1")}) {
    CHECK(both_accept(bytes));
  }
  for (const std::string& bytes :
       {std::string(), text + '\0', text + text, text + "\x1a\x1a", "// note\n" + text,
        as_utf16(text, false, true) + ' ', as_utf16(text + "\xc2\xa0", false, true),
        text.substr(0, text.size() / 2), std::string(100'000, '['),
        edited(text, R"("claim")", R"("witness": null, "claim")"),
        edited(text, R"("claim")", R"("ties": [], "claim")"),
        edited(text, R"("claim")", R"("note": "x", "claim")"),
        edited(text, R"("claim")", "claim")}) {
    CHECK(!both_accept(bytes));
  }
}

TEST_CASE("both readers take the same numbers, up to the same limits", "[.][coq]") {
  const std::string text = sample_text("rss-paper-gap");
  const auto with_length = [&](const std::string& length) {
    CAPTURE(length);
    return both_accept(edited(text, R"("5000")", '"' + length + '"'));
  };
  for (const std::string& length : std::vector<std::string>{
           "+5000", "05000", "5000.", "5e3", "5E+03", ".5e4", "50000e-1", "10000/2", "010000/02",
           "5" + repeated("0", 103) + "e-100", repeated("0", 396) + "5000"}) {
    CHECK(with_length(length));
  }
  for (const std::string& length :
       std::vector<std::string>{"", ".", " 5000", "5_000", "0x1388", "5000/0", "5000/", "/1",
                                "-5000/-1", "5000.0/1", "+-5000", "5e", "5e3.0",
                                "5" + repeated("0", 104) + "e-101", repeated("0", 397) + "5000"}) {
    CHECK(!with_length(length));
  }
  for (const std::string section : {"0", "-1", "01", "1.0", "1e0", "\"1\"", "true",
                                    "18446744073709551615", "18446744073709551617"}) {
    CAPTURE(section);
    CHECK(!both_accept(edited(text, R"("section": 1)", R"("section": )" + section)));
  }
}

TEST_CASE("check, audit and their bundles go through all three engines", "[.][coq]") {
  const Workspace workspace;
  for (const std::string command : {"check paper.toml", "audit paper.toml flights.csv"}) {
    CAPTURE(command);
    const cli::ProcessResult made =
        workspace.run("rm -rf e; etagap " + command + " --out e --engine all");
    CHECK(made.exit_code == 0);
    CHECK_THAT(made.output, Contains("all three engines"));
    const cli::ProcessResult checked = workspace.run("etagap-verify e --engine coq");
    CHECK(checked.exit_code == 0);
    CHECK_THAT(checked.output, Contains("accepted by the Coq engine alone"));
  }
}

TEST_CASE("the proved engine prints the claim that it proved", "[.][coq]") {
  const Workspace workspace;
  const std::string text = sample_text("whole-route-gap");
  workspace.write("c.json", text);
  const cli::ProcessResult alone = workspace.run("cat c.json | etagap-coq /dev/stdin");
  REQUIRE_THAT(alone.output, Catch::StartsWith("accepted {"));
  CHECK(alone.exit_code == 0);
  const auto proved = nlohmann::json::parse(alone.output.substr(alone.output.find('{')));
  CHECK(proved["problem"] == nlohmann::json::parse(text)["problem"]);
  CHECK(proved["claim"] == nlohmann::json::parse(text)["claim"]);
  CHECK(proved["witness"] == "flights");
  const std::string report = workspace.run("etagap-verify c.json --engine coq --json").output;
  CHECK(nlohmann::json::parse(report)["certificates"][0]["proved"] == proved);

  workspace.write("false.json", edited(text, R"("min_margin": "0")", R"("min_margin": "1")"));
  CHECK(workspace.run("etagap-coq false.json").exit_code == 1);
  CHECK(workspace.run("etagap-verify false.json --engine coq").exit_code == 1);
  CHECK_THAT(workspace.run("etagap-coq /dev/zero").output, Contains("past the limit"));
  CHECK(workspace.run("etagap-coq absent.json").exit_code == 2);
}

}  // namespace etagap::testing
