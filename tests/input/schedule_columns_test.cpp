#include "etagap/base/text.hpp"
#include "etagap/input/schedule/reading_report.hpp"
#include "schedules.hpp"

namespace etagap::testing {
namespace {

std::string warnings_for(const std::string& bytes) {
  std::string text;
  for (const std::string& warning :
       report_reading(parse_schedule(bytes, "f.csv", paper_rules()), paper_rules()).warnings) {
    text += warning + '\n';
  }
  return text;
}

std::string with_column(const std::string& heading, const std::string& first,
                        const std::string& second) {
  return fmt::format("flight,entry,duration,{}\nA,0,70,{}\nB,20,70,{}\n", heading, first, second);
}

}  // namespace

TEST_CASE("dates, exits and synonyms are read") {
  const std::string bytes = GENERATE(
      as<std::string>{}, "flight,entry,exit\nA,0,70\nB,20,90\n",
      "Callsign,ETD,ETA\nA,08:00:00,08:01:10\nB,08:00:20,08:01:30\n",
      "Monday\nFlight No;Departure;Arrival\nA;23:59:00;00:00:10\nB;23:59:20;00:00:30\n",
      "flight,date,time,duration\nA,2026-12-31,23:59:50,70\nB,2027-01-01,00:00:10,70\n",
      "flight,date,entry,exit\nB,01.05.2026,00:00:10,00:01:20\nA,30.04.2026,23:59:50,00:01:00\n",
      "flight,date "
      "(MM/DD/YYYY),entry,duration\nA,01/02/2026,23:59:50,70\nB,01/03/2026,0:00:10,70\n",
      "flight,date,cwp0,cwp1\nA,20260501,23:59:50,00:01:00\nB,20260502,00:00:10,00:01:20\n",
      "flight,date,entry,duration\nA,2026-05-01 00:00:00,86390,70\nB,2026-05-02 00:00:00,10,70\n",
      "flight,date,entry,duration\nA,2026-05-01,23:59:50+02:00,70\nB,2026-05-01,22:00:10Z,70\n",
      "flight,DOF,entry,duration\nA,30APR26,23:59:50,70\nB,\"May 1, 2026\",00:00:10,70\n",
      "flight,date,entry,duration\nA,46142,23:59:50,70\nB,2026-05-01,00:00:10,70\n",
      "flight,entry,duration,exit\nA,0,70,\nB,20,,90\n",
      "flight,entry_ms,exit\nA,1709280000000,1709280070000\nB,1709280020000,1709280090000\n",
      "flight,entry,exit,exit time\nA,0,North,70\nB,20,South,90\n",
      "flight,entry,duration (mm:ss)\nA,0,1:10\nB,20,01:10\n");
  CAPTURE(bytes);
  CHECK(reading_of(bytes) == "A 0 70; B 20 70; ");
}

TEST_CASE("a column that only looks like a date or an exit changes nothing") {
  const std::string bytes = GENERATE(
      with_column("departure,arrival", "LSZH,LSGG", "LSZH,LSGG"), with_column("exit", "G1", "T2"),
      with_column("exit", "12A", "3"), with_column("exit (gate)", "1", "2"),
      with_column("arrival", "600", "900"), with_column("eta,sta", "70,75", "90,95"),
      with_column("date", "2026-05-01", "2026-05-01"), with_column("date", "Mon 1", "Mon 1"),
      with_column("date", "01/02/2026", ""), with_column("callsign,type", "X,cargo", "Y,pax"),
      two_flights("date,entry", "2026-05-01,2026-05-01T23:59:50Z",
                  "2026-05-01,2026-05-02T00:00:10Z"),
      two_flights("date,entry", "2024-02-29,1709251190", "2024-03-01,1709251210"),
      two_flights("date,entry", "01/02/2026,08:00:00", "01/02/2026,08:00:20"),
      "Date,2026-05-01,Time,08:00,Flight,all\n" + two_flights("entry", "0", "20"));
  CAPTURE(bytes);
  CHECK(reading_of(bytes) == "A 0 70; B 20 70; ");
}

TEST_CASE("a doubtful or contradicting column is refused with its line") {
  const auto [bytes, message] = GENERATE(table<std::string, std::string>({
      {with_column("exit", "70", "67"),
       "f.csv:3: exit: '67' is 47 s after the entry, but the duration is 70 s"},
      {with_column("exit", "71", "91"), "f.csv:2: exit: '71'"},
      {with_column("arrival", "70", "67"), "f.csv:3: arrival: '67'"},
      {with_column("exit", "70", "soon"), "f.csv:3: exit: 'soon' is not a number"},
      {"flight,entry,duration,exit\nA,0,65..75,76\n", "but the duration is 65..75 s"},
      {"flight,cwp0,cwp1,exit\nA,0,70,71\n", "f.csv:2: exit: '71'"},
      {"flight,entry,exit\nA,100,30\n", "f.csv:2: exit: '30' is 70 s before the entry"},
      {"flight,entry,exit\nA,0,47\n", "f.csv:2: exit: a duration of 47 s cannot be flown"},
      {"flight,std,etd,duration\nA,0,5,70\n", "both 'std' and 'etd' could be the column 'entry'"},
      {"flight,entry,departure,arrival\nA,9,0,79\n", "'arrival' may go with 'departure'"},
      {"flight,departure,duration\nA,LSZH,70\n", "no column is named 'entry'"},
      {two_flights("date,entry", "01/02/2026,08:00:00", "02/02/2026,08:00:00"), "(DD/MM/YYYY)"},
      {two_flights("date,entry", "Mon,08:00:00", "Tue,08:00:00"),
       "f.csv:2: date: 'Mon' is not a date"},
      {two_flights("date,entry", "2026-05-01,23:59:58", "2026-05-01,00:00:01"),
       "f.csv:3: this clock time may be past midnight"},
      {two_flights("entry", "1030h", "1031h"), "may be hours or a clock time"},
      {two_flights("entry (h)", "1030", "1031"), "may be hours or a clock time"},
      {two_flights("entry (HHMMSS)", "100058", "100060"),
       "f.csv:3: entry (HHMMSS): '100060' is not a time"},
      {two_flights("entry (YYYYMMDDHHMM)", "202602281000", "202602301000"), "f.csv:3:"},
      {"flight,cwp0,cwp1\nA,100000,100110\n", "use the heading 'cwp0 (HHMMSS)' and so on"},
      {"flight,entry,duration" + repeated(",x", 1998) + "\nA,0,70\n",
       "f.csv:1: past the limit of 2000 columns"},
      {repeated("x,", 3000) + "flight,entry,duration\nA,0,70\n",
       "f.csv:1: past the limit of 2000 columns"},
  }));
  CHECK_THAT(reading_of(bytes), Contains(message));
}

TEST_CASE("on a route, an exit is checked against the sum of the durations") {
  const RuleFile city = parse_rule_file(example("city.toml"), "city.toml");
  const std::string row = "flight,aircraft,entry,duration,exit\nA,cargo,0,\"52,185,56\",";
  CHECK(reading_of(row + "293\n", {}, city) == "A 0 52, 185, 56; ");
  CHECK_THAT(reading_of(row + "294\n", {}, city), Contains("but the duration is 293 s"));
  CHECK_THAT(reading_of("flight,aircraft,entry,exit\nA,cargo,0,293\n", {}, city),
             Contains("no column is named 'duration'"));
}

TEST_CASE("a column can be chosen for any role, or for none") {
  const std::string flights = "A 0 70; B 20 70; ";
  CHECK(reading_of("Ruf,Tag,Ab,An,Typ\nA,2026-05-01,23:59:50,00:01:00,default\n"
                   "B,2026-05-02,00:00:10,00:01:20,default\n",
                   {"flight=Ruf", "date=Tag", "entry=ab", "exit=An", "aircraft=Typ"}) == flights);
  CHECK(reading_of("flight,entry,actual,t\nA,0,5,70\nB,1,25,70\n",
                   {"entry=actual", "duration=t"}) == flights);
  CHECK(reading_of("flight,entry,in,out\nA,0,5,75\nB,1,25,95\n", {"cwp0=in", "cwp1=out"}) ==
        flights);
  CHECK(reading_of(with_column("exit", "3", "4"), {"exit="}) == flights);
  CHECK(reading_of(two_flights("ETD", "100058", "100118"), {"entry=ETD (HHMMSS)"}) == flights);
  for (const auto& [choices, message] :
       std::vector<std::pair<std::vector<std::string>, std::string>>{
           {{"entry"}, "is not ROLE=HEADING"},
           {{"entyr=x"}, "did you mean 'entry'?"},
           {{"entry=x", "entry=y"}, "given twice"},
           {{"entry=ETD"}, "f.csv:1: --column entry: unknown heading 'ETD'"},
           {{"entry=n", "exit=n"}, "has another role already"},
           {{"entry=entry (ms)"}, "the heading 'entry (s)' says otherwise"},
           {{"entry="}, "no column is named 'entry'"},
           {{"exit=n"}, "f.csv:2: n: 'x' is not a number"}}) {
    CHECK_THAT(reading_of(two_flights("entry (s),n", "0,x", "20,y"), choices), Contains(message));
  }
}

TEST_CASE("an unread column that looks as if it mattered is warned of") {
  const auto [bytes, message] = GENERATE(table<std::string, std::string>({
      {with_column("Origin", "LSZH", "LSGG"), "'Origin' is not read, but it varies"},
      {with_column("destination", "X", "Y"), "'destination' is not read, but it varies"},
      {with_column("route", "north", "west"), "'route' is not read, but it varies"},
      {with_column("departure", "LSZH", "LSGG"), "'departure' is not read, but it varies"},
      {with_column("cancelled", "no", "yes"), "line 3 looks cancelled"},
      {with_column("status", "CNL", "ok"), "line 2 looks cancelled"},
      {with_column("Datum", "01.05.2026", "02.05.2026"), "looks like the day"},
      {with_column("arrival date", "1 May 2026", "1 May 2026"), "looks like the day of exit"},
      {with_column("time zone", "UTC", "CET"), "zone counts only in its own cell"},
      {with_column("arrival", "600", "900"), "--column exit=HEADING reads them"},
      {with_column("tail", "HB-1", "HB-1"),
       "aircraft 'HB-1' is in two places at once, on lines 2 and 3"},
      {"flight,entry,duration\nA,0,70\nB,20,70\nA,69,70\n",
       "flight 'A' is in two places at once, on lines 2 and 4"},
      {"flight,cwp0,cwp1\nA,10:00:00+02:00,08:01:10Z\n", "line 2 are in different zones"},
      {"flight,cwp0 (local),cwp1 (UTC)\nA,10:00:00,10:01:10\n", "different zones"},
  }));
  CHECK_THAT(warnings_for(bytes), Contains(message));
}

TEST_CASE("a harmless column gets no warning") {
  const std::string bytes = GENERATE(
      example("flights.csv"), with_column("origin,route", "LSZH,north", "LSZH,north"),
      with_column("cancelled,status", "no,ok", ",boarding"), with_column("delay", "0", "5"),
      std::string("flight,entry,duration\nA,0,70\nA,80,70\n"));
  CHECK(warnings_for(bytes).empty());
}

}  // namespace etagap::testing
