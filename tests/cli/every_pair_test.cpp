#include "schedules.hpp"

namespace etagap::testing {

TEST_CASE("a pair that its neighbours do not cover is audited, certified and planned") {
  const Workspace workspace;
  workspace.write("r.toml", mixed_rules());
  workspace.write("f.csv", mixed_flights());
  const cli::ProcessResult audit = workspace.run("etagap audit r.toml f.csv --out e");
  CHECK(audit.exit_code == 1);
  CHECK_THAT(audit.output, Contains("f.csv:4: C enters 22.8 s after A (line 2)") &&
                               Contains("1 violation in 2 consecutive pairs and 1 further pair"));
  const cli::ProcessResult recheck = workspace.run("etagap-verify e");
  CHECK(recheck.exit_code == 1);
  CHECK_THAT(recheck.output, Contains("refuted    'A' then 'C'"));
  CHECK(json_from(workspace, "etagap audit r.toml f.csv --rule nmac")["further_pairs"] == 0);
  CHECK(
      workspace
          .run("etagap plan r.toml f.csv -o p.csv && etagap audit r.toml p.csv --out e && "
               "etagap-verify e --strict && grep -v ^B p.csv > q.csv && etagap audit r.toml q.csv")
          .exit_code == 0);
}

TEST_CASE("a close hand-over is named in every format, and fails only under --strict") {
  const Workspace workspace;
  workspace.write("r.toml", short_rules());
  workspace.write("f.csv", "flight,entry,duration\nA,0,1.2\nB,1.3,1.2\nC,90,1.2\n");
  const cli::ProcessResult audit = workspace.run("etagap audit r.toml f.csv --out e");
  CHECK(audit.exit_code == 0);
  CHECK_THAT(
      audit.output,
      Contains("f.csv:3: close hand-over: B enters 1.3 s after A (line 2); more than 37.7 s") &&
          Contains("CAUTION: 1 close hand-over") && !Contains("safe"));
  CHECK_THAT(workspace.read("e/index.html"),
             Contains("Close hand-overs") && !Contains("Proved safe") && !Contains("banner good"));
  CHECK_THAT(workspace.read("e/pairs.csv"),
             Contains("A,2,B,3,1.3,exclusive,certificates/000001.json,close hand-over\n"));
  const cli::ProcessResult recheck = workspace.run("etagap-verify e");
  CHECK(recheck.exit_code == 0);
  CHECK_THAT(recheck.output,
             Contains("with a CLOSE HAND-OVER") && Contains("close hand-over: 'A' then 'B'"));
  for (const nlohmann::json& json : {json_from(workspace, "etagap audit r.toml f.csv"),
                                     json_from(workspace, "etagap-verify e")["bundles"][0]}) {
    REQUIRE(json["hand_overs"].size() == 1);
    CHECK((json["hand_overs"][0]["front"] == "A" && json["hand_overs"][0]["rear"] == "B"));
  }
  CHECK(workspace.run("etagap audit r.toml f.csv --strict").exit_code == 1);
  CHECK(workspace.run("etagap-verify e --strict").exit_code == 1);
  REQUIRE(workspace.run("etagap plan r.toml f.csv -o p.csv").exit_code == 0);
  CHECK_THAT(workspace.read("p.csv"), Contains("\nB,37.8,1.2,36.5\nC,90,1.2,0\n"));
  const cli::ProcessResult planned = workspace.run("etagap audit r.toml p.csv --strict");
  CHECK(planned.exit_code == 0);
  CHECK_THAT(planned.output, Contains("Proved safe") && !Contains("Warning"));
}

}  // namespace etagap::testing
