#include <algorithm>
#include <climits>

#include "backends/map.hpp"
#include "support/grammar.hpp"
#include "support/parse_number.hpp"

namespace po {
namespace map_syntax {

using namespace grammar;

/// Where the first line of the map starts, or npos.
std::size_t find_start(std::string_view text) {
  const std::string_view top = text.substr(0, 4096);
  const std::size_t title = top.find(" potools map ");
  if (title == std::string_view::npos || title == 0) return std::string_view::npos;
  const bool starts_line = title == 1 || top[title - 2] == '\n';
  const bool is_comment = top[title - 1] == 'c' || top[title - 1] == ';';
  return starts_line && is_comment ? title - 1 : std::string_view::npos;
}

class State : public Reader {
 public:
  using Reader::Reader;

  void check_version(std::string_view text) const {
    const int version = to_number<int>(text).value_or(0);
    if (version >= 1 && version <= Map::kLatestVersion) return;
    fail(text, "map version " + cited(text) + " is unknown to this release; a later one wrote it");
  }
  void sum(std::string_view record) { checksum_ = map_checksum(checksum_, record); }
  void check_sum(std::string_view text) const {
    if (to_number<std::uint32_t>(text) != checksum_)
      fail(text, "the map is damaged: its checksum is wrong");
  }

  void set_order(std::string_view text) { map_.order = text; }
  void set_ties(std::string_view text) { map_.quasi = text == "quasi"; }
  void set_bits(std::string_view text) { map_.bits = from_one(text, kMostBits); }
  void set_dimension(std::string_view text) { map_.dimension = from_one(text, limits::kDimension); }
  void relax(std::string_view text) {
    (text == "equations" ? map_.equations : map_.most_rules) = true;
  }
  // Each wish has a record, so only the binary digits of terms take no room in the file.
  void set_nameless(std::string_view text) {
    constexpr std::size_t kMostDigits = 64;
    map_.more_booleans = below(subject_, source().text().size() + kMostDigits);
    map_.more_symbols = below(text, kMostDigits);
  }
  void add_wish(std::string_view text) {
    const std::optional<std::int64_t> numerator = to_number<std::int64_t>(subject_);
    const std::int64_t denominator = to_number<std::int64_t>(text).value_or(0);
    if (!numerator || denominator == 0 || map_.wishes.size() >= map_.more_booleans)
      fail(text, kOutOfRange);
    map_.wishes.push_back(Rational::of(*numerator, denominator));
  }
  void add_endless(std::string_view text) {
    map_.endless.push_back({below(text, source().text().size()), 0, 0});
  }
  void set_digits(std::string_view text) {
    Endless& endless = map_.endless.back();
    endless.first = below(subject_, map_.extent().booleans);
    endless.count = below(text, map_.extent().booleans - endless.first + 1);
  }
  void set_part(std::string_view text) {
    const std::uint32_t count = from_one(text, PartOf::kMost);
    map_.part = {from_one(subject_, count), count};
  }
  void set_weighted(std::string_view text) {
    map_.weighted = {below(subject_, INT_MAX), below(text, source().text().size())};
  }
  void set_decided(std::string_view text) { map_.decided = text == "sat"; }

  void extend_name(std::string_view text) {
    for (std::size_t at = 0; at < text.size(); ++at) {
      const auto byte =
          text[at] == '%' ? to_number<unsigned char>(text.substr(at + 1, 2), 16) : std::nullopt;
      name_ += byte ? static_cast<char>(*byte) : text[at];
      if (byte) at += 2;
    }
  }
  void add_reason() { map_.reason = printable(std::exchange(name_, "")); }
  void add_arity(std::string_view text) {
    map_.arities.push_back(below(text, limits::kSystemBytes));
  }
  void add_symbol(std::string_view text) {
    if (map_.scale.has_values()) fail(text, "the map is damaged: a symbol comes after the scale");
    add_name(map_.vocabulary.symbols, text);
  }
  void add_boolean(std::string_view text) { add_name(map_.vocabulary.booleans, text); }

  void add_unknown(std::string_view text) { add_name(map_.vocabulary.unknowns, text); }

  void start_assumption() { condition_ = 0; }
  void set_condition(std::string_view text) {
    condition_ = to_number<int>(text).value_or(0);
    if (condition_ == 0 || condition_ == INT_MIN)
      fail(text, "the map is damaged: this is no literal");
  }
  void set_subject(std::string_view text) { subject_ = text; }
  void set_relation(std::string_view text) { strict_ = text == ">"; }
  void add_atom(std::string_view text) {
    const std::size_t symbols = map_.extent().symbols;
    const Atom atom{below(subject_, symbols), below(text, symbols), strict_};
    condition_ == 0 ? map_.assumed.atoms.push_back(atom) : map_.atoms.push_back({condition_, atom});
  }
  void set_offset(std::string_view text) {
    (condition_ == 0 ? map_.assumed.atoms.back() : map_.atoms.back().leaf).gap =
        within(text, kLongestPath);
  }
  void set_scale(std::string_view text) {
    map_.scale.zero = map_.vocabulary.symbols.size();
    map_.scale.is_real.resize(map_.scale.zero);
    map_.scale.real_unit = to_number<Gap>(text).value_or(0);
    if (map_.scale.real_unit < 1) fail(text, kOutOfRange);
  }
  void add_real(std::string_view text) {
    map_.scale.is_real[below(text, map_.scale.is_real.size())] = true;
  }
  void add_literal(std::string_view text) {
    const Literal leaf{below(subject_, map_.extent().booleans), text == "true"};
    condition_ == 0 ? map_.assumed.literals.push_back(leaf)
                    : map_.literals.push_back({condition_, leaf});
  }

  void add_amount(std::string_view text) {
    const Unknown unknown = below(subject_, map_.vocabulary.unknowns.size());
    const Value amount = to_number<Value>(text).value_or(kUnbounded);
    if (amount > kLargestValue) fail(text, kOutOfRange);
    condition_ == 0 ? map_.assumed.values.push_back({unknown, amount})
                    : map_.digits.push_back({condition_, unknown, amount});
  }

  void set_confined(std::string_view text) {
    map_.confined = {below(subject_, map_.vocabulary.symbols.size()), from_one(text, kMostBits)};
  }
  void add_pin(std::string_view text) {
    std::vector<Pin>& pins = map_.pins;
    const Pin own{below(subject_, map_.extent().symbols), below(text, map_.extent().symbols)};
    const bool ascends = pins.empty() || pins.back().symbol < own.symbol;
    pins.push_back(own);
    if (!ascends || !std::ranges::binary_search(pins, own.anchor, {}, &Pin::symbol))
      fail(text, "the map is damaged: its pins are out of order");
  }
  void set_least(std::string_view text) {
    if (map_.pins.empty()) fail(text, "the map is damaged: this height has no pin");
    map_.pins.back().height.least = within(text, 2 * kLongestPath);
  }
  void set_range(std::string_view text) {
    map_.pins.back().height.range = within(text, 2 * kLongestPath);
  }
  void set_base(std::string_view text) { map_.pins.back().height.is_unary = text == "unary"; }
  void set_first(std::string_view text) {
    Height& height = map_.pins.back().height;
    // Each variable of a unary height is in a clause.
    steps_ += height.is_unary ? static_cast<std::size_t>(height.range) : 0;
    if (steps_ > source().text().size()) fail(text, kOutOfRange);
    height.first = static_cast<int>(from_one(text, limits::kFormulaSize));
  }

  Map finish() { return std::move(map_); }

 private:
  static constexpr const char* kOutOfRange = "the map is damaged: this number is out of range";

  [[nodiscard]] unsigned from_one(std::string_view text, unsigned most) const {
    if (below(text, most + 1) == 0) fail(text, kOutOfRange);
    return below(text, most + 1);
  }

  [[nodiscard]] Gap within(std::string_view text, Gap most) const {
    const Gap gap = to_number<Gap>(text).value_or(INT64_MAX);
    if (gap < -most || gap > most) fail(text, kOutOfRange);
    return gap;
  }
  [[nodiscard]] std::uint32_t below(std::string_view text, std::size_t bound) const {
    const std::uint32_t number = to_number<std::uint32_t>(text).value_or(kNone);
    if (number >= bound) fail(text, kOutOfRange);
    return number;
  }
  void add_name(Names& names, std::string_view text) {
    if (names.find(name_) != kNone) fail(text, "the map is damaged: this name is repeated");
    names.intern(std::exchange(name_, ""));
  }

  Map map_;
  std::uint32_t checksum_ = 0;
  std::string name_;
  int condition_ = 0;
  std::string_view subject_;
  bool strict_ = false;
  std::size_t steps_ = 0;
};

constexpr auto number = +digit;
constexpr auto word = +none_of(" \n");
constexpr auto next_line = *one_of(" \t") >> '\n' >> one_of("c;") >> " po ";
constexpr auto piece = " '" >> on<&State::extend_name>(*none_of(" \t\n"));

/// A record that ends in a name, which `more` records may continue.
template <auto Add, class Head>
constexpr auto named(Head head) {
  return on<Add>(on<&State::sum>(head >> need(piece, "a name")) >>
                 *(next_line >> on<&State::sum>("more" >> piece)));
}

template <auto Take>
constexpr auto two_numbers() {
  return on<&State::set_subject>(number) >> ' ' >> on<Take>(number);
}

constexpr auto leaf = ' ' >> on<&State::set_subject>(number) >> ' ' >>
                      ((on<&State::set_relation>(x3::lit(">=") | '>') >> ' ' >>
                        on<&State::add_atom>(number) >>
                        -(" plus " >> on<&State::set_offset>(word))) |
                       ("add " >> on<&State::add_amount>(number)) |
                       ("is " >> on<&State::add_literal>(x3::lit("true") | "false")));
constexpr auto height = on<&State::set_least>(word) >> ' ' >> on<&State::set_range>(number) >>
                        ' ' >> on<&State::set_base>(x3::lit("unary") | "binary") >>
                        ' ' >> on<&State::set_first>(number);
constexpr auto record =
    on<&State::sum>((on<&State::start_assumption>("assume") >> leaf) |
                    ("if " >> on<&State::set_condition>(word) >> leaf) |
                    ("order " >> on<&State::set_order>(word) >> ' ' >>
                     on<&State::set_ties>(x3::lit("quasi") | "strict")) |
                    (on<&State::start_assumption>("least ") >> on<&State::set_subject>(number) >>
                     ' ' >> on<&State::add_amount>(number)) |
                    ("scale " >> on<&State::set_scale>(number)) |
                    ("real " >> on<&State::add_real>(number)) |
                    ("relaxed " >> on<&State::relax>(x3::lit("most-rules") | "equations")) |
                    ("nameless " >> two_numbers<&State::set_nameless>()) |
                    ("wish " >> two_numbers<&State::add_wish>()) |
                    ("weighted " >> two_numbers<&State::set_weighted>()) |
                    ("confined " >> two_numbers<&State::set_confined>()) |
                    ("pin " >> two_numbers<&State::add_pin>()) | ("height " >> height) |
                    ("bits " >> on<&State::set_bits>(number)) |
                    ("dimension " >> on<&State::set_dimension>(number)) |
                    ("decided " >> on<&State::set_decided>(x3::lit("sat") | "unsat"))) |
    named<&State::add_symbol>("symbol " >> on<&State::add_arity>(number)) |
    named<&State::add_boolean>(x3::lit("boolean")) |
    named<&State::add_unknown>(x3::lit("unknown")) | named<&State::add_reason>(x3::lit("reason"));
constexpr auto file = any_byte >> " potools map " >>
                      need(on<&State::check_version>(word), "a version") >>
                      *(next_line >> record) >> need(next_line, "more of the map") >>
                      need("end " >> on<&State::check_sum>(number), "a record of the map") >>
                      *(next_line >> "endless " >> need(on<&State::add_endless>(number) >> ' ' >>
                                                            two_numbers<&State::set_digits>(),
                                                        "three numbers")) >>
                      -(next_line >> "part " >>
                        need(two_numbers<&State::set_part>(), "two numbers"));

}  // namespace map_syntax

bool has_map(std::string_view text) {
  return map_syntax::find_start(text) != std::string_view::npos;
}

char map_comment(std::string_view text) { return text[map_syntax::find_start(text)]; }

Map read_map(const Source& source, const Deadline& deadline) {
  if (!has_map(source.text())) source.fail("there is no potools map at the top of this file");
  map_syntax::State state(source, deadline);
  grammar::run(map_syntax::file, state,
               source.text().substr(map_syntax::find_start(source.text())));
  return state.finish();
}

}  // namespace po
