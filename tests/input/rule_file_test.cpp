#include "etagap/input/rule_file.hpp"

#include "assertions.hpp"
#include "etagap/base/text.hpp"

namespace etagap::testing {
namespace {

std::string rule_refusal(const std::string& text) {
  return refusal_of([&] {
    const RuleFile rules = parse_rule_file(text, "r.toml");
    for (const PublishedGap& claim : rules.claims) {
      make_problem(rules, claim);
    }
  });
}

}  // namespace

TEST_CASE("reaction_time is another name for delay") {
  const auto with = [](const std::string& lines) {
    return edited(example("paper.toml"), "delay = 1", lines);
  };
  const RuleFile rules = parse_rule_file(with("reaction_time = '1500 ms'"), "r.toml");
  CHECK(rules.separation.delay == Rational(3, 2));
  CHECK(rules.key_lines.at("separation.delay") == std::vector<std::size_t>{18});
  CHECK_THAT(rule_refusal(with("reaction_time = -1")), Contains("r.toml:18: reaction_time must"));
  CHECK_THAT(rule_refusal(with("delay = 1\nreaction_time = 1")),
             Contains("r.toml:19: reaction_time: this is another name for delay"));
}

TEST_CASE("a rule file reads the same however it was saved") {
  const std::string clean = edited(example("paper.toml"), "\"cruise\"", "\"croisière\"");
  const std::string crlf = replace_all(clean, "\n", "\r\n");
  const auto [form, bytes] = GENERATE_COPY(table<std::string, std::string>({
      {"clean", clean},
      {"byte-order mark", "\xef\xbb\xbf" + clean},
      {"two marks", "\xef\xbb\xbf\xef\xbb\xbf" + clean},
      {"CRLF", crlf},
      {"CR", replace_all(clean, "\n", "\r")},
      {"CR CR LF", replace_all(clean, "\n", "\r\r\n")},
      {"no last line end", clean.substr(0, clean.size() - 1)},
      {"UTF-16 LE", as_utf16(crlf, false, true)},
      {"UTF-16 BE", as_utf16(crlf, true, true)},
      {"UTF-16 without a mark", as_utf16(clean, false, false)},
      {"Windows-1252", edited(crlf, "è", "\xe8")},
  }));
  CAPTURE(form);
  const RuleFile rules = parse_rule_file(bytes, "r.toml");
  CHECK(make_problem(rules, rules.claims.at(1)) == paper_problem(Rule::rss, Model::exact));
  CHECK(rules.claims.at(1).gap == Rational(33, 2));
  CHECK(rules.claims.at(1).line == 28);
  CHECK(rules.section_names.at(0) == "croisière");
}

TEST_CASE("a TOML float keeps all its digits, wherever it stands") {
  const RuleFile rules = parse_rule_file(
      "\xef\xbb\xbfsection = [{name = '東京 ø', length = 5_000.000000000000000000001, v_min = "
      "+6.01e1, v_max = 0x50}]\n"
      "aircraft.default = {a_max = 0.3, b_min = -0.4,\ta_comf = 0.1, b_comf=-0.2}\n"
      "[separation]\nsafe_distance = 0.0\ndelay = 0.1",
      "r.toml");
  CHECK(rules.sections.at(0) == Section{5000 + power_of_ten(-21), Rational(601, 10), 80});
  CHECK(rules.aircraft.at("default") ==
        Aircraft{Rational(3, 10), Rational(-2, 5), Rational(1, 10), Rational(-1, 5)});
  CHECK(rules.separation == Separation{0, Rational(1, 10), 0});
}

TEST_CASE("a fault in a rule file is named with its line") {
  const auto [from, to, message] = GENERATE(table<std::string, std::string, std::string>({
      {"length =", "lenght =", "r.toml:6: unknown key 'lenght'; did you mean 'length'?"},
      {"5 km", "5 furlong", "r.toml:6: length: unknown unit 'furlong'"},
      {"5 km", "5,5 km", "r.toml:6: length: '5,5' is not a number; write a decimal point"},
      {"\"5 km\"", "5 km", "a number with a unit goes in quotes"},
      {"\"5 km\"", "1e12", "r.toml:6: length is past the limits"},
      {"\"5 km\"", "\"1e999999999\"", "r.toml:6: length: the exponent"},
      {"\"5 km\"", "1e999999999", "r.toml:6:"},
      {"v_min = 60", "v_min = -1", "r.toml:7: v_min must not be negative"},
      {"v_min = 60", "v_min = nan", "r.toml:7: v_min: expected a finite number"},
      {"v_min = 60", "v_min = true", "r.toml:7: v_min: expected a number"},
      {"v_min = 60\n", "", "r.toml:4: section: missing 'v_min'"},
      {"v_max = 80", "v_max = 50", "r.toml:8: v_max must be at least v_min"},
      {"b_min = -4", "b_min = 4", "r.toml:12: b_min must be negative"},
      {"a_comf = 2", "a_comf = 3.5", "r.toml:13: a_comf is beyond the limit a_max"},
      {"b_comf = -3", "b_comf = -5", "r.toml:14: b_comf is beyond the limit b_min"},
      {"[aircraft.default]", "[aircraft]", "name the aircraft type"},
      {"delay = 1", "delay = -1", "r.toml:18: delay must not be negative"},
      {"delay = 1", "delay = 1\ndelay = 2", "r.toml:19:"},
      {"delay = 1", "delay = 1\ndelay = 2", "'delay'; keep one of the two"},
      {"rule = \"nmac\"", "rule = \"NMAC\"",
       "r.toml:23: unknown rule 'NMAC'; did you mean 'nmac'?"},
      {"{ duration = 70 }", "{ duration = 60 }",
       "r.toml:24: front: a duration of 60 s cannot be flown: 5000 m at 60 to 80 m/s takes 62.5 to "
       "83.333333 s"},
      {"{ duration = 70 }", "{ duration = [35, 35] }",
       "r.toml:24: front: give one duration for each section"},
      {"{ duration = 70 }", "{ aircraft = 'defualt', duration = 70 }",
       "r.toml:24: aircraft: unknown aircraft type 'defualt'"},
      {"gap = 11", "gap = -1", "r.toml:26: gap must not be negative"},
      {"gap = 11", "gap = 11\nmin_margin = -1", "r.toml:27: min_margin must not be negative"},
      {"name = \"rss-70\"", "name = \"nmac-70\"",
       "r.toml:29: name: a second claim named 'nmac-70'"},
      {"runs = 1000", "runs = 0", "r.toml:43: runs: expected a whole number from 1"},
      {"[simulation]", "[simulations]", "did you mean 'simulation'?"},
      {"cruise", std::string(1, '\0'), "r.toml:5: not text"},
  }));
  CHECK_THAT(rule_refusal(edited(example("paper.toml"), from, to)), Contains(message));
}

TEST_CASE("sections whose speeds do not meet are refused, except under the speed model") {
  const RuleFile rules =
      parse_rule_file(edited(example("approach.toml"), "v_max = 65", "v_max = 55"), "r.toml");
  CHECK_THAT(refusal_of([&] { validate_route(rules, Model::exact); }),
             Contains("r.toml:9: sections 1 and 2") && Contains("do not meet"));
  CHECK_THAT(refusal_of([&] { validate_route(rules, Model::paper); }), Contains("do not meet"));
  CHECK(refusal_of([&] { validate_route(rules, Model::speed); }) == "no error");
}

TEST_CASE("a rule file past a limit is refused") {
  CHECK_THAT(rule_refusal(repeated("a.", 100'000) + "b = 1"),
             Contains("r.toml:1: nested past the limit"));
  CHECK_THAT(rule_refusal("\n[" + repeated("'a'.", 100'000) + "b]"),
             Contains("r.toml:2: nested past the limit"));
  CHECK_THAT(rule_refusal(repeated("[[a.b]]\nc.d = [1.5]\n", 20'000)),
             Contains("past the limit of 50000 dotted keys"));
  CHECK_THAT(rule_refusal("a = " + repeated("[\n", 100'000)), Contains("nested past the limit"));
  CHECK_THAT(rule_refusal(repeated("[[section]]\nlength = 1\nv_min = 1\nv_max = 2\n", 1001)),
             Contains("past the limit of 1000"));
  CHECK(rule_refusal(edited(example("paper.toml"), "cruise", repeated("[.", 40)) + "# " +
                     repeated("{.", 40)) == "no error");
  const Workspace workspace;
  workspace.write("big.toml", std::string(limits::rule_file_bytes + 1, '#'));
  CHECK_THAT(refusal_of([&] { read_rule_file(workspace / "big.toml"); }),
             Contains("past the limit of 32 MiB"));
}

TEST_CASE("speeds at a section's ends and a type's limits are read exactly, and checked") {
  const std::string pads = example("pads.toml");
  const RuleFile rules =
      parse_rule_file(edited(pads, "entry_speed = 0", "entry_speed = '36..72 km/h'"), "r.toml");
  CHECK(rules.sections.front() == Section{1000, 0, 50, Range{10, 20}});
  CHECK(rules.sections.back() == Section{10, 0, 2, std::nullopt, Range{0, 0}});
  CHECK(rules.aircraft.at("cargo").v_max.value_or(0) == Rational(463, 10));
  const auto [from, to, message] = GENERATE(table<std::string, std::string, std::string>({
      {"entry_speed = 0", "entry_speed = 51", "r.toml:9: entry_speed lies outside"},
      {"entry_speed = 0", "entry_speed = '5..1'", "r.toml:9: entry_speed: the range"},
      {"entry_speed = 0", "entry_speed = [0, 5]", "r.toml:9: entry_speed: write a range"},
      {"entry_speed = 0", "entry_speed = '5 s'", "a unit of time, not of speed"},
      {"entry_speed = 0", "entry_sped = 0", "did you mean 'entry_speed'?"},
      {"\"90 kt\"", "0", "r.toml:42: v_max must be positive"},
      {"\"90 kt\"", "42", "r.toml:56: front: a duration of 140 s cannot be flown in section 2"},
      {"\"90 kt\"", "39", "this aircraft type has no speed within the limits"},
  }));
  CHECK_THAT(rule_refusal(edited(pads, from, to)), Contains(message));
}

}  // namespace etagap::testing
