// The documents must be true: their commands are run, and their options compared with --help.

#include <sstream>

#include "system/shell.hpp"

namespace po::test {
namespace {

class Docs : public Shell {
 protected:
  /// Runs each `$` command in a ```console block, and expects the lines after it.
  void replay(const std::string& document) {
    std::vector<std::pair<std::string, std::string>> examples;
    std::istringstream lines(read_file(document));
    bool inside = false;
    for (std::string line; std::getline(lines, line);) {
      if (line.starts_with("```")) {
        inside = line == "```console";
      } else if (inside && line.starts_with("$ ")) {
        examples.emplace_back(line.substr(2), "");
      } else if (inside && line.starts_with("> ")) {
        examples.back().first += '\n' + line.substr(2);
      } else if (inside) {
        examples.back().second += line + '\n';
      }
    }
    ASSERT_FALSE(examples.empty());
    // The pages show what Debian 12's CaDiCaL finds. Another may find other models.
    const bool has_that_cadical = output("cadical --version") == "sc2021\n";
    for (const auto& [command, expected] : examples) {
      if (has_that_cadical || command.find("| cadical | po-decode") == std::string::npos) {
        EXPECT_EQ(output(command), expected) << command;
      } else {
        EXPECT_THAT(output(command), StartsWith(expected.substr(0, expected.find('\n'))))
            << command;
      }
    }
  }

  static std::string in_project(const std::string& path) {
    return "'" + std::filesystem::absolute(path).string() + "'";
  }
};

TEST_F(Docs, TheReadmeIsTrue) { replay("README.md"); }
TEST_F(Docs, TheTutorialIsTrue) { replay("docs/tutorial.md"); }
TEST_F(Docs, TheRecipesAreTrue) { replay("docs/recipes.md"); }
TEST_F(Docs, TheGuideToAnswersIsTrue) { replay("docs/answers.md"); }

TEST_F(Docs, TheGuideToTheProverIsTrue) { replay("docs/prover.md"); }

TEST_F(Docs, TheGuideToSizeChangeIsTrue) { replay("docs/size-change.md"); }

TEST_F(Docs, TheGuideToOrdersOnDemandIsTrue) { replay("docs/orders-on-demand.md"); }

TEST_F(Docs, TheGuideToModelsIsTrue) { replay("docs/models.md"); }

TEST_F(Docs, TheGuideToSumsIsTrue) { replay("docs/sums.md"); }

TEST_F(Docs, TheGuideToProofsIsTrue) { replay("docs/proofs.md"); }

TEST_F(Docs, TheGuideToBestOrdersIsTrue) { replay("docs/best-orders.md"); }

TEST_F(Docs, ThePictureIsCurrent) {
  EXPECT_EQ(output("po-compile --strict --emit dot testdata/negation.trs"),
            read_file("docs/domain-graph.dot"));
}

// A path is in code or in a link, and starts with a folder of the project or beside the page.
TEST_F(Docs, EveryPathThatAPageNamesExists) {
  const std::string missing = R"sh(missing() {
    folders=$(ls -d */ .ci/ | grep -v '^build' | tr -d / | paste -sd '|')
    for page; do
      grep -oP "(?<![\w./-])($folders)/[\w./*{},-]*[\w/*}]" "$page" | sort -u | while read -r path; do
        eval "ls -d $path" &> /dev/null || [ -n "$(find $folders_list -path "*/${path%/}" -print -quit)" ] ||
          echo "$page: $path"
      done
      sed '/^```/,/^```/d; s/`[^`]*`//g' "$page" | grep -oP '\]\(\K[^):#]+(?=[)#])' | while read -r link; do
        [ -e "$(dirname "$page")/$link" ] || echo "$page: $link"
      done
      grep -oP '`\K[\w/]+[.][ch]pp(?=`)' "$page" | while read -r file; do
        [ -n "$(find $folders_list -path "*/$file" -print -quit)" ] || echo "$page: $file"
      done
    done | sort -u
  }
  scratch=$PWD; cd )sh" + in_project(".") +
                              "; folders_list=$(ls -d ./*/ | grep -v '^./build')\n";
  EXPECT_EQ(output(missing + "missing README.md docs/*.md man/*"), "");
  write("page.md", "`driver/nowhere/`, [a link](lost.md), `lost.cpp` and `support/error.hpp`");
  EXPECT_EQ(output(missing + "missing $scratch/page.md | cut -d ' ' -f 2 | xargs"),
            "driver/nowhere/ lost.cpp lost.md\n");
}

TEST_F(Docs, EverySectionThatAPageLinksToExists) {
  const std::string missing = R"sh(missing() {
    for page; do
      grep -oP '\]\(\K[\w./-]*#[\w-]+(?=\))' "$page" | while IFS='#' read -r file section; do
        sed -n 's/^#\+ //p' "$(dirname "$page")/${file:-$(basename "$page")}" | tr 'A-Z ' 'a-z-' |
          tr -cd 'a-z0-9\n-' | grep -qxe "$section" || echo "$file#$section"
      done
    done
  }
  )sh";
  EXPECT_EQ(output(missing + "cd " + in_project(".") + "; missing README.md docs/*.md"), "");
  write("page.md", "# One `title`\n[here](#one-title) and [gone](page.md#two)");
  EXPECT_EQ(output(missing + "missing page.md"), "page.md#two\n");
}

TEST_F(Docs, ManualPagesListTheOptionsOfHelp) {
  for (const std::string command :
       {"po-compile", "po-decode", "po-solve", "po-prove", "po-smt", "po-check"}) {
    const std::string options =
        " | grep -oE -- '(^|[ ,])--?[a-zA-Z][a-z-]*' | tr -d ' ,' | sort -u";
    const std::string in_help = output(command + " --help | grep -oE '^  -[^ ]*'" + options);
    EXPECT_THAT(in_help, HasSubstr("--timeout"));
    EXPECT_EQ(output("grep '^.It Fl' " + in_project("man/" + command + ".1") +
                     " | sed 's/Fl /-/g'" + options),
              in_help);
  }
}

TEST_F(Docs, ManualPagesAreClean) {
  EXPECT_EQ(output("mandoc -Tlint " + in_project("man") + "/*; echo $?"), "0\n");
}

TEST_F(Docs, CompletionOffersOptionsAndChoices) {
  const auto complete = [&](const std::string& words) {
    return output(". /usr/share/bash-completion/bash_completion; . " +
                  in_project("tools/completion.bash") + "; COMP_WORDS=(" + words +
                  "); COMP_LINE='" + words +
                  "'; COMP_POINT=${#COMP_LINE}; COMP_CWORD=$((${#COMP_WORDS[@]} - 1));"
                  "_potools; echo \"${COMPREPLY[@]}\"");
  };
  EXPECT_EQ(complete("po-solve --mi"), "--minimal\n");
  EXPECT_EQ(complete("po-compile --emit sm"), "smtlib smtlib-idl smtlib-int\n");
  EXPECT_EQ(complete("po-smt --solver n"), "native\n");
  EXPECT_EQ(complete("po-decode --no-pass walk,p"),
            "walk,prune walk,partition walk,peel walk,probe\n");
  EXPECT_EQ(complete("po-decode --no-pass wa"), "walk\n");
  EXPECT_EQ(complete("po-prove --dump te"), "testdata\n");
  EXPECT_EQ(complete("po-prove --timeout te"), "\n");
  EXPECT_EQ(complete("po-compile -o testdata/ra"), "testdata/race.smt2\n");
}

TEST_F(Docs, TheExamplesOfHelpRun) {
  EXPECT_EQ(output(R"sh(cp testdata/division.trs rules.trs; cp testdata/division.ari rules.ari
    cp testdata/race.smt2 .; cp race.smt2 questions.smt2; cp testdata/write-skew.poc history.poc
    mkdir problems; cp rules.trs problems; po-compile rules.trs | tee rules.cnf | cadical > answer.txt
    for command in po-{compile,decode,solve,prove,smt,check}; do $command --help | grep '^  po-'; done |
      while read -r example; do eval "$example" > out; [ $? -le 1 ] && echo ran; done | uniq -c | xargs)sh"),
            "12 ran\n");
}

}  // namespace
}  // namespace po::test
