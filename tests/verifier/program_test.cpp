#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "assertions.hpp"
#include "etagap/base/sha256.hpp"
#include "etagap/traffic/bundle.hpp"

namespace etagap::testing {
namespace {

/// What a forger would do first: make the manifest match the files as they now are.
void rewrite_manifest(const Workspace& workspace) {
  bundle::Manifest manifest = bundle::parse_manifest(workspace.read("b/manifest.json"), "manifest");
  manifest.files.clear();
  for (const auto& [path, content] : workspace.tree("b")) {
    if (path != bundle::manifest_file) {
      manifest.files[path] = sha256(content);
    }
  }
  workspace.write("b/manifest.json", bundle::write_manifest(manifest));
}

struct Forgery {
  std::string command, reason;
  bool rewrites_manifest = true;
};

void check_forgeries(const std::string& sample, const std::vector<Forgery>& forgeries) {
  for (const auto& [command, reason, rewrites_manifest] : forgeries) {
    CAPTURE(command);
    const Workspace workspace;
    std::filesystem::copy(source_file("tests/data/bundle-1/" + sample), workspace / "b",
                          std::filesystem::copy_options::recursive);
    REQUIRE(workspace.run("cd b && " + command).exit_code == 0);
    if (rewrites_manifest) {
      rewrite_manifest(workspace);
    }
    const cli::ProcessResult result = workspace.run("etagap-verify b --engine exact");
    CHECK(result.exit_code == 1);
    CHECK_THAT(result.output, Contains("REJECTED") && Contains(reason) && !Contains("proved"));
  }
}

}  // namespace

TEST_CASE("the sample bundles of format 1 are accepted with no solver present") {
  const Workspace workspace;
  const std::string samples = source_file("tests/data/bundle-1").string();
  const cli::ProcessResult result =
      workspace.run(fmt::format("mkdir alone && cp \"$(command -v etagap-verify)\" alone && PATH= "
                                "alone/etagap-verify '{0}/check' '{0}/audit'",
                                samples));
  CHECK(result.exit_code == 0);
  CHECK_THAT(result.output, Contains("proved     claim 'near' at a gap of 11 s") &&
                                Contains("exclusive  claim 'far'") &&
                                Contains("2 of 2 claims hold") && Contains("2 of 2 pairs hold"));
  const cli::ProcessResult other =
      workspace.run(fmt::format("etagap-verify '{}/check' --rules paper.toml", samples));
  CHECK(other.exit_code == 1);
  CHECK_THAT(other.output, Contains("its rule file is not the one given"));
}

TEST_CASE("a bundle of claims fails if a file is missing, swapped or altered") {
  const std::string margin = "certificates/001-near-margin.json";
  const std::string gap = "certificates/001-near-gap.json";
  const std::string other_margin =
      "etagap margin rules.toml --rule nmac --front 70 --rear 70 --gap 12 --cert " + margin;
  const std::string other_gap =
      "etagap gap rules.toml --rule nmac --front 70 --rear 71 --cert " + gap;
  const std::string export_again =
      " && rm -r obligations && etagap-verify certificates --smt2 obligations";
  check_forgeries(
      "check",
      {{"rm " + margin, "001-near-margin.json is missing", false},
       {"rm manifest.json", "manifest.json is missing", false},
       {"echo >> " + margin, "001-near-margin.json has been altered", false},
       {R"(sed -i 's|"rules.toml"|"../rules.toml"|' manifest.json)", "not a plain path", false},
       {"sed -i 's|bundle/1|bundle/9|' manifest.json", "unknown version", false},
       {"rm " + margin, "is not in the manifest"},
       {"rm obligations/001-near-gap.witness.smt2", "is not in the manifest"},
       {"rm -r obligations", "its obligations are missing"},
       {"echo > extra.txt", "extra.txt is no part of the evidence"},
       {R"(sed -i 's/"1", "most_out"/"2", "most_out"/' )" + gap, "the position does not cancel"},
       {"sed -i 's/(assert /(assert false) (assert /' obligations/001-near-gap.witness.smt2",
        "is not the obligation"},
       {R"(printf '; note\r(assert false)\n' >> obligations/001-near-gap.witness.smt2)",
        "is not the obligation"},
       {other_margin + export_again, "001-near-margin.json is not about the claim 'near'"},
       {other_gap + export_again, "001-near-gap.json is not about the claim 'near'"},
       {"sed -i 's/gap = 11/gap = 10/' rules.toml", "is not about the claim 'near'"},
       {"sed -i 's/delay = 1/delay = 2/' rules.toml", "its separation is not that of"},
       {"sed -i '/claim/,$d' rules.toml", "it holds no claim"},
       {"echo '# note' >> rules.toml", "index.html was written for other evidence"},
       {"sed -i 's/59.99/99.99/' index.html", "index.html has been edited"}});
}

TEST_CASE("a bundle of a schedule fails unless every pair is covered") {
  check_forgeries(
      "audit",
      {{"echo D,45,70 >> flights.csv", "pairs.csv does not list the schedule's 3 pairs"},
       {"sed -i 's/^B,20/B,19/' flights.csv", "does not cover 'A' then 'B'"},
       {"sed -i 's/^C,40,71/C,40,72/' flights.csv", "does not cover 'B' then 'C'"},
       {R"(sed -i 's/"rule": "nmac"/"rule": "both"/' manifest.json)", "does not cover"},
       {"sed -i 's|certificates/000001.json||' pairs.csv && rm -r certificates obligations",
        "pairs.csv does not cover 'A' then 'B'"},
       {"sed -i 's/proved/exclusive/' pairs.csv",
        "pairs.csv does not say what the certificates show"}});
}

TEST_CASE("a certificate can be bound to a rule file") {
  const auto [from, to, reason] = GENERATE(table<std::string, std::string, std::string>({
      {"5 km", "5000 m", "accepted"},
      {"v_max = 80", "v_max = 81", "its sections are not those of r.toml"},
      {"delay = 1", "delay = 1.5", "its separation is not that of r.toml"},
      {"a_max = 3", "a_max = 4", "its front aircraft is no type of r.toml"},
  }));
  const Workspace workspace;
  workspace.write("r.toml", edited(example("paper.toml"), from, to));
  workspace.write("c.json", read_text(source_file("certs/samples/rss-paper-gap.json")));
  const cli::ProcessResult result = workspace.run("etagap-verify c.json --rules r.toml");
  CHECK(result.exit_code == (reason == "accepted" ? 0 : 1));
  CHECK_THAT(result.output, Contains(reason));
}

TEST_CASE("the verifier exits 0 only if it checked something and accepted all of it") {
  const Workspace workspace;
  workspace.write("good/c.json", read_text(source_file("certs/samples/rss-paper-gap.json")));
  workspace.write("bad.json", "{}");
  workspace.write("empty/readme", "");
  for (const auto& [arguments, code] :
       std::vector<std::pair<std::string, int>>{{"good", 0},
                                                {"good bad.json", 1},
                                                {"", 2},
                                                {"empty", 2},
                                                {"missing.json", 2},
                                                {"good --engine none", 2},
                                                {"good --timeout 0", 3},
                                                {"--theorems --timeout 0", 3},
                                                {"good > /dev/full", 2}}) {
    CAPTURE(arguments);
    CHECK(workspace.run("etagap-verify " + arguments).exit_code == code);
  }
}

TEST_CASE("exported obligations are unsat for the z3 program") {
  const Workspace workspace;
  workspace.write("c.json", read_text(source_file("certs/samples/nmac-tie-margin.json")));
  CHECK(workspace.run("etagap-verify c.json --smt2 smt >&2 && for f in smt/*.smt2; do z3 $f; done")
            .output == "unsat\nunsat\nunsat\n");
}

TEST_CASE("exported steps and tied states are unsat for the z3 program") {
  const Workspace workspace;
  workspace.write("c.json", read_text(source_file("certs/samples/whole-route-gap.json")));
  CHECK(workspace
            .run("etagap-verify c.json --engine exact --smt2 smt >&2 && "
                 "for f in smt/c.step*.smt2 smt/c.order*.smt2; do z3 -T:60 $f; done")
            .output == repeated("unsat\n", 6));
}

TEST_CASE("the verifier says what a certificate does not show") {
  const auto [name, shown, flyable] = GENERATE(table<std::string, std::string, bool>({
      {"both-exact-gap", "flights", true},
      {"whole-route-gap", "flights", true},
      {"exclusive-margin", "none", true},
      {"rss-paper-gap", "states", true},
      {"route-gap", "passages", false},
  }));
  CAPTURE(name);
  const Workspace workspace;
  workspace.write("c.json", read_text(source_file("certs/samples/" + name + ".json")));
  const std::string command = "etagap-verify c.json --engine exact";
  const auto json = nlohmann::json::parse(workspace.run(command + " --json").output);
  const auto& entry = json.at("certificates").at(0);
  CHECK(entry.at("witness") == shown);
  CHECK(entry.at("shown_flyable") == flyable);
  for (const std::string& text : {workspace.run(command).output, entry.at("statement").dump()}) {
    const auto says = [&](const char* words) { return text.find(words) != std::string::npos; };
    CHECK(says("perhaps no flight reaches") == (shown == "states"));
    CHECK(says("part of no whole flight") == (shown == "passages"));
    CHECK(says("not tied") == !flyable);
  }
}

TEST_CASE("a bundle says if a violation is not shown by whole flights") {
  for (const std::string model : {"exact", "paper"}) {
    const Workspace workspace;
    workspace.write("f.csv", "flight,entry,duration\nA,0,70\nB,5,70\n");
    REQUIRE(workspace.run("etagap audit paper.toml f.csv --rule rss --out b --model " + model)
                .exit_code == 1);
    const std::string output = workspace.run("etagap-verify b --engine exact").output;
    CHECK_THAT(output, Contains("VIOLATION"));
    CHECK((output.find("may be safe for real flights") != std::string::npos) == (model == "paper"));
  }
}

TEST_CASE("every theorem is proved") {
  const cli::ProcessResult result = Workspace().run("etagap-verify --theorems");
  CHECK(result.exit_code == 0);
  CHECK_THAT(result.output, Contains("Theorem 1") && Contains("Counterexample to Theorem 2") &&
                                !Contains("NOT PROVED"));
}

}  // namespace etagap::testing
