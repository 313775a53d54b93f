#include "schedules.hpp"

namespace etagap::testing {

TEST_CASE("digits that pass only as seconds are refused, and the heading named settles them") {
  const auto [first, second, form, gap] =
      GENERATE(table<std::string, std::string, std::string, std::string>({
          {"100058", "100103", "HHMMSS", "5"},
          {"95958", "100003", "HHMMSS", "5"},
          {"85858", "85903", "HHMMSS", "5"},
          {"100058.5", "100103.25", "HHMMSS", "4.75"},
          {"100058.0", "100103.0", "HHMMSS", "5"},
          {"0858", "0903", "MMSS", "5"},
          {"01100058", "01100103", "DDHHMMSS", "5"},
          {"14235958", "15000003", "DDHHMMSS", "5"},
          {"100058000", "100103000", "HHMMSSmmm", "5"},
          {"240301100058", "240301100103", "YYMMDDHHMMSS", "5"},
          {"20240301100058", "20240301100103", "YYYYMMDDHHMMSS", "5"},
          {"20240229235958", "20240301000003", "YYYYMMDDHHMMSS", "5"},
          {"20240301100058000", "20240301100103000", "YYYYMMDDHHMMSSmmm", "5"},
          {"1709280000000", "1709280002000", "ms", "2"},
          {"1.70928E+12", "1709280002000", "ms", "2"},
          {"28800000", "28802000", "ms", "2"},
          {"1709280000000000", "1709280002000000", "us", "2"},
          {"1709280000000000000", "1709280002000000000", "ns", "2"},
      }));
  CAPTURE(first);
  const Workspace workspace;
  workspace.write("f.csv", two_flights("entry", first, second));
  for (const std::string command :
       {"audit paper.toml f.csv --out e", "plan paper.toml f.csv -o e"}) {
    const cli::ProcessResult result = workspace.run("etagap " + command);
    CHECK(result.exit_code == 2);
    CHECK_THAT(result.errors, Contains("f.csv:1: the times may be seconds or") &&
                                  Contains("'entry (s)'") && Contains("'entry (" + form + ")'"));
    CHECK(!workspace.has("e"));
  }
  workspace.write("f.csv", two_flights("entry (" + form + ")", first, second));
  CHECK(json_from(workspace, "etagap audit paper.toml f.csv")["violations"][0]["actual"] == gap);
  CHECK(workspace.run("etagap plan paper.toml f.csv -o p.csv && etagap audit paper.toml p.csv")
            .exit_code == 0);
  workspace.write("f.csv", two_flights("entry (s)", first, second));
  CHECK(workspace.run("etagap audit paper.toml f.csv").exit_code == 0);
}

TEST_CASE("digits that fail only as seconds are neither called unsafe nor planned") {
  const auto [first, second, form] = GENERATE(table<std::string, std::string, std::string>({
      {"0858", "0859", "HHMM"},
      {"1058", "1059", "HHMM"},
      {"08.58", "08.59", "HH.MM"},
      {"2403011058", "2403011059", "YYMMDDHHMM"},
      {"202403011058", "202403011059", "YYYYMMDDHHMM"},
      {"0.375", "0.37625", "days"},
      {"45352.375", "45352.37625", "days"},
  }));
  CAPTURE(first);
  const Workspace workspace;
  workspace.write("f.csv", two_flights("entry", first, second));
  for (const std::string command : {"audit", "plan"}) {
    const cli::ProcessResult result = workspace.run("etagap " + command + " paper.toml f.csv");
    CHECK(result.exit_code == 2);
    CHECK_THAT(result.errors, Contains("'entry (" + form + ")'"));
  }
  workspace.write("f.csv", two_flights("entry (" + form + ")", first, second));
  CHECK(workspace.run("etagap audit paper.toml f.csv").exit_code == 0);
  CHECK_THAT(workspace.run("etagap plan paper.toml f.csv").output,
             Contains("B," + second + ",70,0"));
}

TEST_CASE("three digits that fail as seconds fail with a warning, and are not planned") {
  const Workspace workspace;
  workspace.write("f.csv", two_flights("entry", "858", "859"));
  const cli::ProcessResult audit = workspace.run("etagap audit paper.toml f.csv");
  CHECK(audit.exit_code == 1);
  CHECK_THAT(audit.output, Contains("Warning: The times may also be clock times HHMM"));
  CHECK(workspace.run("etagap plan paper.toml f.csv").exit_code == 2);
}

TEST_CASE("other readings across midnight and beside dates are minded too") {
  const auto [bytes, message] = GENERATE(table<std::string, std::string>({
      {two_flights("entry", "235958", "3"), "HHMMSS that pass midnight"},
      {two_flights("entry", "30235958", "01000003"), "DDHHMMSS that pass midnight"},
      {two_flights("entry (DDHHMMSS)", "30235958", "01000003"), "with their month and year"},
      {two_flights("date,entry", "2026-05-01,235958", "2026-05-02,3"), "'entry (HHMMSS)'"},
      {two_flights("date,entry", "Mon,100058", "Mon,100103") + "C,Tue,120000,70\n",
       "'entry (HHMMSS)'"},
      {two_flights("date,entry", "2026-05-01,68", "2026-05-02,73"), "--column date="},
      {two_flights("date,entry", "2026-05-01,86470", "2026-05-02,75"), "'entry (s of day)'"},
      {"flight,cwp0,cwp1\nA,100000,100070\nB,100058,100128\n", ""},
  }));
  const Workspace workspace;
  workspace.write("f.csv", bytes);
  const cli::ProcessResult result = workspace.run("etagap audit paper.toml f.csv");
  CHECK(result.exit_code == (message.empty() ? 0 : 2));
  CHECK_THAT(result.errors, Contains(message));
}

TEST_CASE("plain seconds work wherever another reading is impossible or gives the same result") {
  const auto [first, second, code, planned] =
      GENERATE(table<std::string, std::string, int, std::string>({
          {"0", "5", 1, "16"},
          {"0", "1020", 0, "1020"},
          {"1000", "1020", 0, "1020"},
          {"100", "2300", 0, "2300"},
          {"28800", "28805", 1, "28816"},
          {"43200", "43205", 1, "43216"},
          {"43250", "43330", 0, "43330"},
          {"10000000", "10000020", 0, "10000020"},
          {"1709280000", "1709280002", 1, "1709280016"},
      }));
  CAPTURE(first, second);
  const Workspace workspace;
  workspace.write("f.csv", two_flights("entry", first, second));
  CHECK(workspace.run("etagap audit paper.toml f.csv").exit_code == code);
  CHECK_THAT(workspace.run("etagap plan paper.toml f.csv").output,
             Contains("\nB," + planned + ",70,"));
}

TEST_CASE("plan states the notation if its own times would be ambiguous") {
  const Workspace workspace;
  workspace.write("f.csv", two_flights("entry", "10059", "10099"));
  REQUIRE(workspace.run("etagap plan paper.toml f.csv -o p.csv --resolution 10").exit_code == 0);
  CHECK(workspace.read("p.csv") == "flight,entry,duration,delay\nA,10060,70,1\nB,10100,70,1\n");
  workspace.write("f.csv", two_flights("entry", "10055", "10099"));
  REQUIRE(workspace.run("etagap plan paper.toml f.csv -o p.csv --resolution 5").exit_code == 0);
  CHECK(workspace.read("p.csv") == "flight,entry (s),duration,delay\nA,10055,70,0\nB,10100,70,1\n");
  CHECK(workspace.run("etagap audit paper.toml p.csv").exit_code == 0);
}

TEST_CASE("times without seconds are planned in whole minutes") {
  const Workspace workspace;
  workspace.write("f.csv", two_flights("entry (HHMM)", "0859", "0859"));
  const cli::ProcessResult result = workspace.run("etagap plan paper.toml f.csv");
  CHECK_THAT(result.output, Contains("\nB,0900,70,60\n"));
  CHECK_THAT(result.errors, Contains("multiples of 60 s"));
}

TEST_CASE("every format says how the schedule was read") {
  const Workspace workspace;
  workspace.write("f.csv",
                  "callsign,Off,ETA,origin\nA,08:00:00,08:01:10,X\nB,08:00:20,08:01:30,Y\n");
  const std::string given = " --column entry=Off paper.toml f.csv";
  const std::string audit = workspace.run("etagap audit --out e" + given).output;
  for (const std::string& output :
       {audit, workspace.read("e/index.html"), workspace.run("etagap-verify e").output,
        workspace.run("etagap plan -o p.csv" + given).output}) {
    CHECK_THAT(output, Contains("'Off' as entry (a clock time without a zone), 'ETA' as exit") &&
                           Contains("Columns not read: 'origin'.") &&
                           Contains("Warning: The column 'origin'"));
  }
  for (const std::string command : {"etagap audit", "etagap plan"}) {
    const nlohmann::json json = json_from(workspace, command + given);
    CHECK(json["columns"]["read"] == nlohmann::json::array({"callsign", "Off", "ETA"}));
    CHECK(json["columns"]["unread"] == nlohmann::json::array({"origin"}));
    CHECK(json["columns"]["roles"][1]["role"] == "entry");
    CHECK(json["warnings"].size() == 1);
  }
}

TEST_CASE("a planned schedule is alone on standard output") {
  const Workspace workspace;
  const std::string plan = "etagap plan paper.toml requests.csv";
  REQUIRE(workspace.run(plan + " -o p.csv").exit_code == 0);
  for (const std::string output :
       {"", " -o -", " -o /dev/stdout", " -o /dev/fd/1", " -o - --json"}) {
    const cli::ProcessResult result = workspace.run(plan + output);
    CHECK(result.output == workspace.read("p.csv"));
    CHECK_THAT(result.errors, Contains("delayed"));
  }
}

TEST_CASE("a count on the command line is decimal") {
  const Workspace workspace;
  CHECK(json_from(workspace,
                  "etagap simulate paper.toml --runs 010 --seed 010 --jobs 08")["runs"] == 10);
  workspace.write("c.json", read_text(source_file("certs/samples/rss-paper-gap.json")));
  CHECK(workspace.run("etagap-verify c.json --jobs 08 --timeout 09").exit_code == 0);
  for (const std::string command :
       {"etagap simulate paper.toml --runs 0x10", "etagap table paper.toml --section 0x1",
        "etagap audit paper.toml flights.csv --jobs 1e1", "etagap-verify c.json --timeout 0x10"}) {
    const cli::ProcessResult result = workspace.run(command);
    CHECK(result.exit_code == 2);
    CHECK_THAT(result.errors, Contains("is not a whole number"));
  }
}

}  // namespace etagap::testing
