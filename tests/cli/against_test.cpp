// --against must find the rules as they were, however the path leads to them.

#include "assertions.hpp"

namespace etagap::testing {
namespace {

/// Shell text: `strong` and `weak` are rule files outside any repository, and `save` commits.
/// It ends in a new repository, `repo`.
constexpr const char* git_prelude = R"sh(set -e
  export GIT_CONFIG_GLOBAL=/dev/null GIT_CONFIG_NOSYSTEM=1 GIT_AUTHOR_NAME=t GIT_COMMITTER_NAME=t EMAIL=t@example.org
  outside=$(pwd -P) strong=$PWD/strong.toml weak=$PWD/weak.toml
  sed '/^gap = 11/q' paper.toml >"$strong"
  sed 's/^safe_distance = 200/safe_distance = 100/' "$strong" >"$weak"
  save() { git add -A 2>/dev/null; git commit -qm saved; }
  gate() { etagap check "$1" --against "${2:-HEAD}" --strict --engine exact; }
  git init -q -b main repo
  cd repo
  mkdir sub
)sh";

cli::ProcessResult run_in_repository(const std::string& script) {
  return Workspace().run(git_prelude + script);
}

void check_caught(const std::string& script) {
  CAPTURE(script);
  const cli::ProcessResult result = run_in_repository(script);
  CHECK(result.exit_code == 1);
  CHECK_THAT(result.output + result.errors,
             Contains("safe_distance was lowered from 200 m to 100 m"));
}

}  // namespace

TEST_CASE("links are followed as they were at the old revision") {
  check_caught(
      std::string("mkdir a b; cp $strong a/r; cp $weak b/r; ") +
      GENERATE(
          "ln -s a/r r; save; ln -sf b/r r; gate r", "ln -s a d; save; ln -sfn b d; gate d/r",
          "ln -s a d; save; ln -sfn b d; gate $PWD/d/r",
          "ln -s a d; ln -s ../d/r sub/l; ln -s sub/l r; save; ln -sfn b d; gate r",
          "ln -s ../a/r sub/r; save; ln -sf ../b/r sub/r; cd sub; gate r",
          "ln -s a/r r; save; ln -sf b/r r; cd sub; gate ../r",
          "ln -s a/r r; save; rm r; cp $weak r; gate r", "cp $strong r; save; ln -sf b/r r; gate r",
          "cp $strong r; save; ln -sf $weak r; gate r", "save; rm -r a; ln -s b a; gate a/r",
          "ln -s $PWD/a/r r; save; ln -sf $PWD/b/r r; gate r",
          "ln -s ../repo/a/r r; save; ln -sf b/r r; gate r",
          "mkdir a/x b/x; touch a/x/k; ln -s a/x d; save; ln -sfn b/x d; gate d/../r",
          "ln -s a/r r; save; cp $weak a/r; gate r",
          "ln -s a/r r; save; ln -sf b/r r; gate r HEAD:r",
          "ln -s a/r r; save; ln -sf b/r r; cd ..; ln -s repo door; gate door/r",
          "cp $strong r; save; git init -q ../other; (cd ../other; cp $weak r; save); ln -sf "
          "../other/r r; gate r",
          "cp $strong r; save; (cd sub; git init -q; cp $weak r; save); ln -sf sub/r r; gate r",
          "n=$'-*: \\n'; cp $strong \"./$n\"; save; cp $weak \"./$n\"; gate \"./$n\""));
}

TEST_CASE("a submodule is read at the commit that the old revision records") {
  check_caught(std::string("(cd sub; git init -q; cp $strong r; save); ln -s sub/r l; save; git "
                           "init -q ../other; ") +
               GENERATE("(cd sub; cp $weak r; save); gate sub/r",
                        "(cd sub; cp $weak r; save); save; gate l HEAD~1",
                        "(cd sub; cp $weak r; save); cd ../other; gate ../repo/sub/r",
                        "(cd sub; cp $weak r; save); gate sub/r HEAD:sub/r",
                        "cd sub; cp $weak r; save; gate r HEAD~1",
                        "cd sub; ln -sf $weak k; gate k HEAD:r",
                        "rm l; cp $strong l; save; (cd sub; cp $weak r; save); ln -sf sub/r l; cd "
                        "sub; gate ../l"));
}

TEST_CASE("a repository that merely lies in another has its own revisions") {
  check_caught("touch k; save; (cd sub; git init -q; cp $strong r; save; cp $weak r); gate sub/r");
}

TEST_CASE("the variables that git gives to hooks do not mislead the gate") {
  // The weak file at the top is the one that a wrong work tree would find.
  check_caught(
      std::string(
          "cp $weak r; cp $strong sub/r; save; git worktree add -q ../linked; cp $weak sub/r; ") +
      GENERATE(
          "GIT_DIR=.git gate sub/r", "GIT_DIR=$PWD/.git gate sub/r",
          "GIT_DIR=.git GIT_WORK_TREE=. GIT_INDEX_FILE=.git/index gate sub/r",
          "GIT_INDEX_FILE=/nowhere GIT_WORK_TREE=$PWD gate sub/r", "cd sub; GIT_DIR=.git gate r",
          "cd sub; GIT_DIR=../.git gate r", "cd sub; GIT_DIR=../.git GIT_WORK_TREE=. gate r",
          "git init -q ../other; (cd ../other; mkdir sub; cp $weak sub/r; save); "
          "GIT_DIR=../other/.git gate sub/r",
          "mv .git ../apart; GIT_DIR=../apart GIT_WORK_TREE=. gate sub/r",
          "mv .git ../apart; cd sub; GIT_DIR=$outside/apart GIT_WORK_TREE=.. gate r",
          "mv .git ../apart; GIT_DIR=../apart gate sub/r",
          "printf '#!/bin/sh\\netagap check sub/r --against HEAD --strict --engine exact\\n' "
          ">.git/hooks/pre-commit; "
          "chmod +x .git/hooks/pre-commit; cd ../linked; cp $weak sub/r; git commit -qam weaker"));
}

TEST_CASE("REVISION:PATH means what it means to git") {
  check_caught(std::string("mkdir sub/sub; cp $weak r; cp $weak sub/sub/r; cp $strong sub/r; save; "
                           "cp $weak sub/r; ") +
               GENERATE("gate sub/r HEAD:./sub/r", "gate sub/r HEAD:sub/r",
                        "cd sub; gate r HEAD:./r", "cd sub; gate r HEAD:sub/r",
                        "cd sub/sub; gate r HEAD:../r", "gate sub/r :sub/r",
                        "gate sub/r :0:./sub/r", "gate sub/r 'HEAD^{/saved|a:b}'",
                        "gate $weak HEAD:sub/r", "mkdir HEAD; gate sub/r",
                        "cp $strong HEAD; gate sub/r ./HEAD", "cp $strong old; gate sub/r old"));
}

TEST_CASE("old rules that are uncertain are refused") {
  const auto [script, message] = GENERATE(table<std::string, std::string>({
      {"cp $weak HEAD; gate r", "both a file and a git revision"},
      {"cp $weak HEAD:r; gate r HEAD:r", "both a file and a git revision"},
      {"cp $weak :r; gate r :r", "both a file and a git revision"},
      {"git update-ref refs/remotes/origin/main HEAD; mkdir origin; ln -s ../r origin/main; gate r "
       "origin/main",
       "both a file and a git revision"},
      {"cd ..; cp $weak main; gate repo/r main", "both a file and a git revision"},
      {"cp $weak HEAD; echo '[' >>.git/config; gate r", "may also be a revision"},
      {"git branch base; save; git tag base; gate r base", "names two things"},
      {"ln -sf $weak r; save; gate r", "leads out of the repository"},
      {"ln -s .. up; save; gate up/weak.toml", "leads out of the repository"},
      {"ln -s r new; gate new", "that revision has no file new"},
      {"ln -s l l; save; ln -sf r l; gate l", "a loop of links"},
      {"(cd sub; git init -q; cp $strong k; save); save; rm -rf sub/.git; gate sub/k",
       "must be checked out"},
      {"gate $weak", "in no repository"},
      {"gate r HEAD:", "has no file"},
  }));
  CAPTURE(script);
  const cli::ProcessResult result = run_in_repository("cp $strong r; save; cp $weak r; " + script);
  CHECK(result.exit_code == 2);
  CHECK_THAT(result.errors, Contains(message));
}

TEST_CASE("an unchanged file behind a link passes the gate") {
  const cli::ProcessResult result =
      run_in_repository("cp $strong sub/r; ln -s sub/r r; save; gate r");
  CHECK(result.exit_code == 0);
  CHECK_THAT(result.output, Contains("Against HEAD:./sub/r\n  No parameter changed."));
}

}  // namespace etagap::testing
