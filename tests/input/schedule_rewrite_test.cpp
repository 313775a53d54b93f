#include "etagap/input/schedule/rewrite.hpp"
#include "schedules.hpp"

namespace etagap::testing {
namespace {

/// The last row, with every flight 20.5 s later.
std::string delayed_row(const std::string& bytes) {
  const Schedule schedule = parse_schedule(bytes, "f.csv", paper_rules());
  std::string text =
      write_delayed(bytes, schedule, std::vector(schedule.flights.size(), Rational(41, 2)));
  CHECK(reading_of(text) == reading_of(bytes));
  text.pop_back();
  return text.substr(text.rfind('\n') + 1);
}

}  // namespace

TEST_CASE("the exit and the date move with the entry") {
  const auto [before, after] = GENERATE(table<std::string, std::string>({
      {"flight,entry,duration,exit\nA,0,70,70\n", "A,20.5,70,90.5,20.5"},
      {"flight,entry,duration,exit\nA,0,70,G1\n", "A,20.5,70,G1,20.5"},
      {"flight,entry,duration,exit\nA,0,70,\n", "A,20.5,70,,20.5"},
      {"flight,entry,exit\nA,23:59:50,00:01:00\n", "A,24:00:10.5,00:01:20.5,20.5"},
      {"flight,date,entry,exit\nA,2026-12-31,23:59:50,00:01:00\n",
       "A,2027-01-01,00:00:10.5,00:01:20.5,20.5"},
      {"flight,date,entry,exit\nA,31.12.2026,23:58:40,23:59:50\n",
       "A,31.12.2026,23:59:00.5,00:00:10.5,20.5"},
      {"flight,date,entry,duration\nA,4/30/2026,11:59:50 PM,70\n",
       "A,05/01/2026,12:00:10.5 AM,70,20.5"},
      {"flight,date,entry,duration\nA,31DEC26,23:59:50,70\n", "A,01JAN27,00:00:10.5,70,20.5"},
      {"flight,date,entry,duration\nA,9 April 2026,23:59:50,70\n",
       "A,10 April 2026,00:00:10.5,70,20.5"},
      {"flight,date,entry,duration\nA,46142,23:59:50,70\n", "A,46143,00:00:10.5,70,20.5"},
      {"flight,date,entry,duration\nA,Monday,23:59:50,70\n", "A,Monday,24:00:10.5,70,20.5"},
      {"flight,date,entry,duration\nA,2026-05-01,2026-05-01T23:59:50+02:00,70\n",
       "A,2026-05-02,2026-05-02T00:00:10.5+02:00,70,20.5"},
      {"flight,date,entry (s of day),exit\nA,20260501,86390,86460\n", "A,20260502,10.5,80.5,20.5"},
  }));
  CHECK(delayed_row(before) == after);
}

TEST_CASE("a time is written back in the form that its heading states") {
  const auto [form, before, after] = GENERATE(table<std::string, std::string, std::string>({
      {"HHMMSS", "085950", "090010.5"},
      {"HHMMSS", "95950", "100010.5"},
      {"HHMMSS", "235950", "240010.5"},
      {"HHMMSSmmm", "085950000", "090010500"},
      {"DDHHMMSS", "09235950", "10000010.5"},
      {"MM:SS", "08:50", "09:10.5"},
      {"HHMM", "0858", "08:58:20.5"},
      {"YYMMDDHHMMSS", "261231235950", "270101000010.5"},
      {"YYYYMMDDHHMM", "202612312359", "2026-12-31T23:59:20.5"},
      {"YYYYMMDDHHMMSS", "20280228235950", "20280229000010.5"},
      {"ms", "1709280000000", "1709280020500"},
      {"us", "1709280000000000", "1709280020500000"},
      {"days", "0.5", "43220.5 s"},
  }));
  CHECK(delayed_row(fmt::format("flight,entry ({}),duration\nA,{},70\n", form, before)) ==
        fmt::format("A,{},70,20.5", after));
}

TEST_CASE("unread cells are written back as they were typed, unless they would run") {
  const auto [before, after] = GENERATE(table<std::string, std::string>({
      {"  padded\t ", "  padded\t "},
      {"\"needless quotes\"", "\"needless quotes\""},
      {" \"a, \"\"b\"\"\" ", " \"a, \"\"b\"\"\" "},
      {"5\" Hop", "5\" Hop"},
      {"a;b", "a;b"},
      {"007", "007"},
      {"-12", "-12"},
      {" =1+1", "'=1+1"},
      {"\"@x\"", "'@x"},
      {"a;=1+1", "\"a;=1+1\""},
  }));
  CHECK(delayed_row("flight,note,entry,duration\n A ," + before + ", 0 , 70\n") ==
        " A ," + after + ", 20.5 , 70,20.5");
}

TEST_CASE("a schedule is written back with one decimal mark") {
  const auto [before, after] = GENERATE(table<std::string, std::string>({
      {"flight;entry;duration\nA;0;70\n", "A;20,5;70;20,5"},
      {"flight;entry;duration\nA;0;65.5..70\n", "A;20.5;65.5..70;20.5"},
      {"flight;entry;duration;fuel\nA;0;70;1.5\n", "A;20.5;70;1.5;20.5"},
      {"flight\tentry\tduration\tfuel\nA\t0\t70\t1,5\n", "A\t20,5\t70\t1,5\t20,5"},
      {"flight;entry;duration\nA;08:00:00.25;70,5\n", "A;08:00:20,75;70,5;20,5"},
      {"flight;entry;duration\nA;0;70,250\n", "A;20,5;70,250;20,5"},
      {"flight;date;entry;duration\nA;01.05.2026;08:00:00;70\n", "A;01.05.2026;08:00:20,5;70;20,5"},
      {"flight,entry,duration\nA,0,\"70,5\"\n", "A,\"20,5\",\"70,5\",\"20,5\""},
  }));
  CHECK(delayed_row(before) == after);
}

}  // namespace etagap::testing
