#include "etagap/input/schedule/schedule.hpp"

#include <fmt/format.h>

#include "assertions.hpp"
#include "etagap/base/text.hpp"
#include "etagap/input/schedule/rewrite.hpp"
#include "schedules.hpp"

namespace etagap::testing {
namespace {

std::string three_flights(const std::string& first, const std::string& second,
                          const std::string& third) {
  return fmt::format("flight,entry,duration\nA,{},70\nB,{},68.5\nC,{},72\n", first, second, third);
}

}  // namespace

TEST_CASE("the example schedule reads the same however it was saved") {
  const std::string clean = edited(example("flights.csv"), "UAM101", "Nørd101");
  const std::string semicolons = replace_all(replace_all(clean, ",", ";"), "Medevac;", "Medevac,");
  const std::string header = "flight,entry,duration,operator\n";
  const std::string first_row = "Nørd101,08:00:00,70,Nørd Air\n";
  const auto [form, bytes] = GENERATE_COPY(table<std::string, std::string>({
      {"byte-order mark", "\xef\xbb\xbf" + clean},
      {"CRLF", replace_all(clean, "\n", "\r\n")},
      {"CR", replace_all(clean, "\n", "\r")},
      {"UTF-16 LE with tabs", as_utf16(replace_all(semicolons, ";", "\t"), false, true)},
      {"UTF-16 BE", as_utf16(clean, true, true)},
      {"Windows-1252", replace_all(clean, "ø", "\xf8")},
      {"semicolons", semicolons},
      {"decimal commas", replace_all(semicolons, ".", ",")},
      {"a quoted decimal comma", edited(clean, "68.5", "\"68,5\"")},
      {"a sep line", "sep=;\n" + semicolons},
      {"header case and spacing",
       edited(clean, header, " Flight , ENTRY ,Duration (s), Operator\n")},
      {"a title", "Flight schedule \"Monday\",,,\n\n" + clean},
      {"empty rows", replace_all(clean, "\n", "\n,,,\n\n")},
      {"padded cells", replace_all(clean, ",", " , ")},
      {"empty columns", replace_all(clean, "\n", ",,\n")},
      {"quoted fields", edited(clean, first_row,
                               "\"Nørd101\",\"08:00:00\",\"70\",\"two\nlines, \"\"quoted\"\"\"\n")},
      {"a stray quote", edited(clean, "City Hop", "5\" Hop")},
      {"unsorted rows", edited(clean, first_row, "") + first_row},
      {"ISO times", replace_all(clean, ",08:", ",2026-05-01T08:")},
      {"no last line end", clean.substr(0, clean.size() - 1)},
  }));
  CAPTURE(form);
  REQUIRE_THAT(reading_of(clean),
               Catch::StartsWith("Nørd101 0 70; UAM102 18 68.5; UAM103 35 72; UAM104 55.5 66.25;"));
  CHECK(reading_of(bytes) == reading_of(clean));
}

TEST_CASE("times are read exactly in every notation") {
  const std::string bytes = GENERATE(
      three_flights("0", "20.1", "50"), three_flights("990", "\"1,010.1\"", "1 040"),
      three_flights("990", "\"1,010.1\"", "\"1,040\""),
      three_flights("23:59:40", "24:00:00.1", "24:00:30"),
      three_flights("11:59:40 AM", "12:00:00.1 PM", "12:00:30 pm"),
      three_flights("2026-12-31T23:59:40Z", "2027-01-01T00:00:00.1Z", "2027-01-01T02:00:30+02:00"),
      three_flights("2028-02-29 23:59:40 UTC", "20280301T000000.1Z", "2028-02-29T18:30:30-0530"),
      three_flights("31.12.2026 23:59:40", "01.01.2027 00:00:00.1", "01.01.2027 00:00:30"),
      three_flights("4/30/2026 23:59:40", "5/1/2026 0:00:00.1", "5/1/2026 0:00:30"),
      std::string("duration,aircraft,Entry Time,Flight ID\n00:01:10,default,0,A\n68.5 "
                  "s,,20.1,B\n1.2 min,default,50,C\n"),
      std::string("flight;entry;duration\nA;0;70\nB;20,100;68,500\nC;50;72\n"),
      std::string("flight,cwp1,CWP 0\nA,70,0\nB,88.6,20.1\nC,122,50\n"));
  CAPTURE(bytes);
  CHECK(reading_of(bytes) == "A 0 70; B 20.1 68.5; C 50 72; ");
}

TEST_CASE("a whole day of clock times is one day") {
  CHECK(reading_of(three_flights("00:30:00", "12:00:00", "23:00:00")) ==
        "A 0 70; B 41400 68.5; C 81000 72; ");
}

TEST_CASE("what is ambiguous or broken in a schedule is named") {
  const auto [bytes, message] = GENERATE(table<std::string, std::string>({
      {three_flights("01/02/2026 08:00:00", "01/02/2026 08:01:00", "02/02/2026 08:00:00"),
       "f.csv:2: entry: the order of day and month"},
      {three_flights("2026-05-01T08:00:00Z", "2026-05-01T08:01:00", "2026-05-01T08:02:00Z"),
       "f.csv:3: entry: '2026-05-01T08:01:00' is a date and time without a zone, but line 2 has a "
       "date and time with a zone"},
      {three_flights("0", "00:00:30", "60"), "f.csv:3: entry: '00:00:30' is a clock time"},
      {three_flights("23:59:00", "23:59:58", "00:00:01"),
       "f.csv:4: this clock time may be past midnight"},
      {three_flights("00:00:01", "23:59:00", "23:59:58"),
       "f.csv:2: this clock time may be past midnight"},
      {"flight,cwp0,cwp1\nA,23:59:30,00:00:40\n",
       "f.csv:2: duration: cwp1 is before cwp0; if the flight crosses midnight"},
      {three_flights("08:00", "08:01", "08:02"), "may be hours and minutes or minutes and seconds"},
      {three_flights("0", "\"1,200\"", "2000"),
       "f.csv:3: entry: '1,200' may have a decimal mark or a thousands separator"},
      {"flight;entry;duration\nA;1.200;70\n", "f.csv:2: entry: '1.200' may have a decimal mark"},
      {three_flights("0", "20,5", "50"), "f.csv:3: more cells than the header has"},
      {three_flights("2026-02-30T08:00:00", "2026-05-01", "2026-05-01T08:61:00"), "3 faults"},
      {three_flights("0", "\"20", "50"), "f.csv:3: a quote opens here"},
      {"flight,entry,duration,note\nA,0,70,\"x\nB,1,70,\"y\"\nC,90,70,z\n",
       "f.csv:2: a quote opens here"},
      {"B,101,70\nflight,entry,duration\nA,100,70\n",
       "f.csv:1: this looks like a flight, but stands above the header"},
      {"flight,entry,duration,note\nB,100,70,\"\nC,101,70,\"\n",
       "f.csv:2: a quote opens here and takes in a line"},
      {three_flights("23:59:00-05:00", "23:59:58-05:00", "00:00:01-05:00"),
       "f.csv:4: this clock time may be past midnight"},
      {three_flights("23:59:58", "00:00:01", "24:05:00"),
       "f.csv:3: this clock time may be past midnight"},
      {three_flights("085958", "090001", "090100"), "may be seconds or a clock time"},
      {"flight,entry (UTC),duration\nA,105958,70\n", "the heading says that times are clock times"},
      {"flight\tentry\tduration\nA\t995\t70\nB\t1.000\t70\n",
       "f.csv:3: entry: '1.000' may have a decimal mark"},
      {"flight,entry,time\nA,0,70\n", "f.csv:1: no column is named 'duration'"},
      {"flight,entry,duration,Entry\nA,0,70,1\n", "two columns are named 'entry'"},
      {"flight,cwp0,cwp1,cwp2\nA,0,70,90\n", "the column 'cwp2' does not fit"},
      {"flight,entry,duration\n\n", "there are no flights"},
      {"", "f.csv:1: no column is named 'flight'"},
      {"PK\3\4", "save it as plain text"},
  }));
  CHECK_THAT(reading_of(bytes), Contains(message));
}

TEST_CASE("every fault of a schedule is reported in one run") {
  const std::string message = reading_of(
      "flight,entry,duration,aircraft\nA,0,60,\n\nB,soon,70,jet\n,40,,\nD,60,70,default\n");
  for (const char* part :
       {"5 faults", "f.csv:2: duration: a duration of 60 s cannot be flown",
        "f.csv:4: aircraft: unknown aircraft type 'jet'", "f.csv:4: entry: 'soon' is not a number",
        "f.csv:5: flight:", "f.csv:5: duration: the cell is empty"}) {
    CHECK_THAT(message, Contains(part));
  }
}

TEST_CASE("among several types, none becomes the default by accident") {
  RuleFile rules = paper_rules();
  rules.aircraft["heavy"] = {1, -1, 1, -1};
  CHECK_THAT(refusal_of([&] {
               parse_schedule("flight,entry,duration,aircraft\nA,0,70,\n", "f.csv", rules);
             }),
             Contains("f.csv:2: aircraft: the cell is empty"));
  CHECK_THAT(refusal_of([&] {
               parse_schedule("flight,entry,duration,A/C\nA,0,70,heavy\n", "f.csv", rules);
             }),
             Contains("f.csv:2: the column 'A/C' holds the aircraft type 'heavy'"));
}

TEST_CASE("a schedule is written back in its own columns and notation") {
  const auto [before, after] = GENERATE(table<std::string, std::string>({
      {"Day 1\nnote,Entry,flight,duration\n\"a,b\",10.00,A,70\n",
       "Day 1\nnote,Entry,flight,duration,delay\n\"a,b\",30.50,A,70,20.5\n"},
      {"flight;entry;duration\r\nA;08:00:50;70,5\r\n",
       "flight;entry;duration;delay\r\nA;08:01:10,5;70,5;20,5\r\n"},
      {"flight,entry,duration\nA,23:59:50,70\n",
       "flight,entry,duration,delay\nA,24:00:10.5,70,20.5\n"},
      {"flight,entry,duration\nA,11:59:50 am,70\n",
       "flight,entry,duration,delay\nA,12:00:10.5 pm,70,20.5\n"},
      {"flight,cwp0,cwp1,delay\nA,2026-12-31T23:59:50+02:00,2026-12-31T22:01:00Z,x\n",
       "flight,cwp0,cwp1,delay,delay_2\nA,2027-01-01T00:00:10.5+02:00,2026-12-31T22:01:20.5Z,x,20."
       "5\n"},
      {"flight,entry,duration,n\n=1+1,-30,70,@x\n",
       "flight,entry,duration,n,delay\n'=1+1,-9.5,70,'@x,20.5\n"},
      {"flight,entry,duration\nN\xf8rd,0,70\n",
       "\xef\xbb\xbf"
       "flight,entry,duration,delay\nNørd,20.5,70,20.5\n"},
  }));
  CHECK(write_delayed(before, parse_schedule(before, "f.csv", paper_rules()), {Rational(41, 2)}) ==
        after);
}

TEST_CASE("a flight's durations must fit its own type's limits") {
  const RuleFile rules = parse_rule_file(example("pads.toml"), "r.toml");
  const std::string flights = "flight,entry,duration,aircraft\nA,0,\"40,125,40,60\",";
  CHECK(reading_of(flights + "default", {}, rules) == "A 0 40, 125, 40, 60; ");
  CHECK_THAT(reading_of(flights + "cargo", {}, rules),
             Contains("f.csv:2: duration: a duration of 125 s cannot be flown in section 2"));
}

}  // namespace etagap::testing
