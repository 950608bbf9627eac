// XTC, the XML format of the Termination Problem Data Base. Expat streams it, so depth costs no
// stack, and it is never given a way to load anything from outside.

#include <expat.h>

#include <algorithm>
#include <array>
#include <exception>
#include <memory>

#include "frontend/readers/known_sections.hpp"
#include "frontend/readers/system_builder.hpp"
#include "support/unicode.hpp"

namespace po::readers {
namespace xtc {
namespace {

enum class Tag : std::uint8_t {
  kDocument,
  kProblem,
  kTrs,
  kRules,
  kRelativeRules,
  kRule,
  kLeft,
  kRight,
  kArgument,
  kApplication,
  kVariable,
  kName,
  kSignature,
  kDeclaration,
  kArity,
  kConditions,
  kCondition,
  kConditionType,
  kTheory,
  kReplacementMap,
  kMapEntry,
  kStrategy,
  kStartTerms,
  kProse,    ///< It may hold anything.
  kIgnored,  ///< It may hold anything but rules.
};

template <class... Tags>
constexpr unsigned within(Tags... tags) {
  return ((1U << static_cast<unsigned>(tags)) | ...);
}

struct Element {
  std::string_view name;
  Tag tag;
  unsigned parents;
};

constexpr unsigned kTermPlaces = within(Tag::kLeft, Tag::kRight, Tag::kArgument);
constexpr unsigned kTextPlaces =
    within(Tag::kName, Tag::kVariable, Tag::kArity, Tag::kStrategy, Tag::kMapEntry, Tag::kTheory,
           Tag::kConditionType, Tag::kStartTerms, Tag::kIgnored);
constexpr std::array kElements{
    Element{"name", Tag::kName, within(Tag::kApplication, Tag::kDeclaration)},
    Element{"arg", Tag::kArgument, within(Tag::kApplication)},
    Element{"funapp", Tag::kApplication, kTermPlaces},
    Element{"var", Tag::kVariable, kTermPlaces},
    Element{"lhs", Tag::kLeft, within(Tag::kRule, Tag::kCondition)},
    Element{"rhs", Tag::kRight, within(Tag::kRule, Tag::kCondition)},
    Element{"rule", Tag::kRule, within(Tag::kRules, Tag::kRelativeRules)},
    Element{"funcsym", Tag::kDeclaration, within(Tag::kSignature)},
    Element{"arity", Tag::kArity, within(Tag::kDeclaration)},
    Element{"replacementmap", Tag::kReplacementMap, within(Tag::kDeclaration)},
    Element{"conditions", Tag::kConditions, within(Tag::kRule)},
    Element{"condition", Tag::kCondition, within(Tag::kConditions)},
    Element{"entry", Tag::kMapEntry, within(Tag::kReplacementMap)},
    Element{"theory", Tag::kTheory, within(Tag::kDeclaration)},
    Element{"relrules", Tag::kRelativeRules, within(Tag::kRules, Tag::kTrs)},
    Element{"rules", Tag::kRules, within(Tag::kTrs)},
    Element{"signature", Tag::kSignature, within(Tag::kTrs)},
    Element{"comment", Tag::kProse, within(Tag::kTrs, Tag::kProblem, Tag::kIgnored)},
    Element{"strategy", Tag::kStrategy, within(Tag::kProblem)},
    Element{"startterm", Tag::kStartTerms, within(Tag::kProblem)},
    Element{"conditiontype", Tag::kConditionType, within(Tag::kTrs)},
    Element{"trs", Tag::kTrs, within(Tag::kProblem)},
    Element{"problem", Tag::kProblem, within(Tag::kDocument)},
};

class Handler {
 public:
  explicit Handler(const Input& input)
      : input_(input),
        builder_(input),
        // The text is UTF-8 by now, whatever its declaration says.
        parser_(XML_ParserCreate("UTF-8"), XML_ParserFree),
        start_(
            std::min(input.source.text().size(), input.source.text().find_first_not_of(" \t\n"))) {
    if (!parser_) throw std::bad_alloc();
  }

  System read() {
    XML_Parser parser = parser_.get();
    XML_SetUserData(parser, this);
    XML_SetElementHandler(parser, relay<&Handler::start>, relay<&Handler::end>);
    XML_SetCharacterDataHandler(parser, relay<&Handler::characters>);
    XML_SetEntityDeclHandler(parser,
                             [](void* self, auto...) { relay<&Handler::refuse_entity>(self); });
    XML_SetSkippedEntityHandler(parser,
                                [](void* self, auto...) { relay<&Handler::refuse_entity>(self); });
    const std::string_view text = input_.source.text().substr(start_);
    const XML_Status status =
        XML_Parse(parser, text.data(), static_cast<int>(text.size()), XML_TRUE);
    if (failure_) std::rethrow_exception(failure_);
    if (status != XML_STATUS_OK) report(XML_GetErrorCode(parser));
    if (!has_rules_) input_.source.fail(start_, "there is no <rules> element");
    return builder_.finish(SystemBuilder::Undeclared::kFunction);
  }

 private:
  struct Open {
    Tag tag;
    std::uint32_t offset;
    std::uint32_t children = 0;
  };

  /// An exception must not unwind through Expat, which is C.
  template <auto Method, class... Arguments>
  static void relay(void* self, Arguments... arguments) {
    auto& handler = *static_cast<Handler*>(self);
    if (handler.failure_) return;
    try {
      handler.input_.deadline.poll();
      (handler.*Method)(arguments...);
    } catch (...) {
      handler.failure_ = std::current_exception();
      XML_StopParser(handler.parser_.get(), XML_FALSE);
    }
  }

  [[nodiscard]] std::uint32_t here() const {
    const auto index = std::max<XML_Index>(0, XML_GetCurrentByteIndex(parser_.get()));
    return static_cast<std::uint32_t>(start_ + static_cast<std::size_t>(index));
  }
  [[noreturn]] void fail(std::string message) const {
    input_.source.fail(here(), std::move(message));
  }
  void refuse_entity() const { fail("XML entities are not supported, except the predefined ones"); }

  [[noreturn]] void report(XML_Error error) const {
    if (error == XML_ERROR_NO_MEMORY) throw std::bad_alloc();
    if (error == XML_ERROR_NO_ELEMENTS || error == XML_ERROR_UNCLOSED_TOKEN) {
      fail("the XML document is not closed; is the file cut short?");
    }
    fail(std::string("bad XML: ") + XML_ErrorString(error));
  }

  [[nodiscard]] Tag classify(std::string_view name, Tag parent) const {
    if (parent == Tag::kProse || parent == Tag::kStartTerms) return Tag::kProse;
    for (const Element& element : kElements) {
      if (element.name == name && (element.parents & within(parent)) != 0) return element.tag;
    }
    if (name == "theory" || name == "equations") fail(kNoTheories);
    if (name == "higherOrderSignature" || name == "lambda" || name == "application") {
      fail(kNoHigherOrder);
    }
    const bool holds_rules = name == "rule" || name == "rules" || name == "lhs" || name == "funapp";
    const unsigned open_places = within(Tag::kProblem, Tag::kIgnored, Tag::kStrategy);
    if (!holds_rules && (within(parent) & open_places) != 0) return Tag::kIgnored;
    fail("the element " + cited(name) + " does not belong here in an XTC problem");
  }

  void skip(const std::string& noun, std::string_view name, std::uint32_t offset) const {
    if (const std::string objection = objection_to_skipping(name); !objection.empty())
      input_.source.fail(offset, "the " + noun + objection);
    if (!is_remark(name)) input_.warn(offset, "the unknown " + noun + cited(name) + " is skipped");
  }

  void check_attributes(Tag tag, const char** attributes) {
    if (tag == Tag::kProse || tag == Tag::kIgnored) return;
    for (; *attributes != nullptr; attributes += 2) {
      const std::string_view name = attributes[0];
      if (name.starts_with("xml") || name.starts_with("xsi:")) continue;
      if (tag != Tag::kProblem || name != "type") {
        skip("attribute ", name, here());
        continue;
      }
      if (equal_ignoring_case(attributes[1], "complexity")) {
        builder_.note_complexity(here());
      } else if (!equal_ignoring_case(attributes[1], "termination")) {
        fail(unsupported_problem(attributes[1]));
      }
    }
  }

  void note_restriction(std::string_view name, Tag tag, Tag parent) {
    if (tag == Tag::kReplacementMap) builder_.declare_replacement_map(declared_);
    if (tag == Tag::kStartTerms) builder_.note_complexity(here());
    if (parent == Tag::kStrategy) builder_.note_strategy('<' + std::string(name) + '>', here());
  }

  void start(const char* name, const char** attributes) {
    Open& parent = open_.back();
    const Tag tag = classify(name, parent.tag);
    const std::uint32_t position = parent.children++;
    const bool first =
        tag == Tag::kName || tag == Tag::kLeft || (within(parent.tag) & kTermPlaces) != 0;
    const bool second = tag == Tag::kRight || tag == Tag::kArity;
    const bool later = tag == Tag::kArgument || tag == Tag::kConditions || tag == Tag::kTheory ||
                       tag == Tag::kReplacementMap;
    if ((first && position != 0) || (second && position != 1) || (later && position == 0)) {
      fail("the element " + cited(name) + " is out of order");
    }
    check_attributes(tag, attributes);
    note_restriction(name, tag, parent.tag);
    has_rules_ = has_rules_ || tag == Tag::kRules;
    open_.push_back({tag, here()});
    text_.clear();
  }

  void characters(const char* text, int length) {
    const Tag tag = open_.back().tag;
    const std::string_view piece(text, static_cast<std::size_t>(length));
    if ((within(tag) & kTextPlaces) != 0) {
      text_ += piece;
    } else if (tag != Tag::kProse && piece.find_first_not_of(" \t\n") != std::string_view::npos) {
      fail("the text " + cited(piece) + " does not belong here in an XTC problem");
    }
  }

  [[nodiscard]] std::string_view trimmed_text() const {
    const std::size_t first = text_.find_first_not_of(" \t\n");
    if (first == std::string::npos) fail("this element is empty");
    return std::string_view(text_).substr(first, text_.find_last_not_of(" \t\n") + 1 - first);
  }

  void end(const char* name) {
    const Open closed = open_.back();
    open_.pop_back();
    const Tag parent = open_.back().tag;
    const bool needs_one = (within(closed.tag) & (kTermPlaces | within(Tag::kApplication))) != 0;
    const bool needs_two =
        (within(closed.tag) & within(Tag::kRule, Tag::kCondition, Tag::kDeclaration)) != 0;
    if ((needs_one && closed.children < 1) || (needs_two && closed.children < 2)) {
      fail("the element " + cited(name) + " is incomplete");
    }
    if (closed.tag == Tag::kIgnored && parent == Tag::kProblem && closed.children == 0 &&
        name != std::string_view("metainformation") && reads_as_rules(text_)) {
      fail("the element " + cited(name) + " is not supported, and its rules cannot be skipped");
    }
    if (closed.tag == Tag::kIgnored && parent == Tag::kProblem)
      skip("element ", name, closed.offset);
    build(closed, parent);
  }

  void build(const Open& closed, Tag parent) {
    switch (closed.tag) {
      case Tag::kName:
        if (parent == Tag::kApplication) return builder_.open(trimmed_text(), closed.offset);
        declared_ = trimmed_text();
        return;
      case Tag::kArity: return builder_.declare_function(declared_, trimmed_text(), closed.offset);
      case Tag::kTheory: return builder_.declare_theory(declared_, trimmed_text(), closed.offset);
      case Tag::kMapEntry: return builder_.replacing(trimmed_text(), closed.offset);
      case Tag::kVariable: return builder_.variable(trimmed_text(), closed.offset);
      case Tag::kApplication: return builder_.close();
      case Tag::kCondition: return builder_.condition();
      case Tag::kConditionType:
        return builder_.declare_condition_type(trimmed_text(), closed.offset);
      case Tag::kStrategy:
        if (text_.find_first_not_of(" \t\n") == std::string::npos) return;
        return builder_.note_strategy(trimmed_text(), closed.offset);
      case Tag::kRight:
        if (parent == Tag::kRule) right_side_end_ = here();
        return;
      case Tag::kRule:
        if (right_side_end_ == kNone) fail("this rule has no <rhs>");
        return builder_.rule(parent == Tag::kRelativeRules,
                             {closed.offset, std::exchange(right_side_end_, kNone)});
      default: return;
    }
  }

  const Input& input_;
  SystemBuilder builder_;
  std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser_;
  std::size_t start_;
  std::vector<Open> open_{{Tag::kDocument, 0}};
  std::string text_;
  std::string declared_;
  bool has_rules_ = false;
  std::uint32_t right_side_end_ = kNone;
  std::exception_ptr failure_;
};

}  // namespace
}  // namespace xtc

System read_xtc(const Input& input) { return xtc::Handler(input).read(); }

}  // namespace po::readers
