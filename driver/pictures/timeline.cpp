// A Gantt chart. Each resource has a row, and under the tasks of a capacity is its load. Any other
// symbol has a row to itself, as a bar if something must wait for it, and otherwise as a point.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "driver/pictures/pictures.hpp"
#include "driver/pictures/scene.hpp"
#include "driver/pictures/style.hpp"
#include "driver/report/report.hpp"

namespace po {
namespace pictures {
namespace {

// In pixels.
constexpr double kMargin = 12;
constexpr double kLetter = 7;  ///< About the width of one, at the usual size.
constexpr double kTextLine = 18;
constexpr double kLane = 28;
constexpr double kLoadHeight = 34;
constexpr std::size_t kLongestLabel = 30;

std::string xml_text(std::string_view raw) {
  const std::string shown = printable(raw);
  std::string text;
  for (std::string_view rest = shown; !rest.empty();) {
    const char32_t character = take_character(rest);
    if (character == '&') {
      text += "&amp;";
    } else if (character == '<' || character == '>') {
      text += character == '<' ? "&lt;" : "&gt;";
    } else {
      // XML forbids these two.
      append_utf8(text, character == 0xFFFE || character == 0xFFFF ? 0xFFFD : character);
    }
  }
  return text;
}

double width_of(std::string_view raw) {
  const std::string shown = printable(raw);
  double width = 0;
  for (std::string_view rest = shown; !rest.empty();)
    width += take_character(rest) >= 0x2E80 ? 2 * kLetter : kLetter;
  return width;
}

/// A long double holds any whole value exactly.
using Time = long double;
Time time_of(Rational number) {
  return static_cast<Time>(number.numerator) / static_cast<Time>(number.denominator);
}
Time end_of(const Bar& bar) { return time_of(bar.start) + time_of(bar.duration); }

class Timeline {
 public:
  explicit Timeline(const Scene& scene) : scene_(scene), rows_(scene.resources) {
    shared_rows_ = rows_.size();
    add_other_symbols();
    choose_scale();
  }

  std::string draw(const std::optional<PartOf>& part) {
    if (part) add_caption(part->sentence());
    for (const ObjectiveValue& objective : scene_.solution.score.value_or(Score()).objectives)
      add_caption(show_objective(objective));
    if (!scene_.scale().has_values()) add_caption("The rank of each symbol");
    const double top = y_ += kTextLine + 6;
    for (std::size_t at = 0; at < rows_.size(); ++at) draw_row(at);
    const std::string grid = draw_grid(top);
    y_ += kTextLine;
    if (has_critical_) add_note("Tasks with a bold outline have no slack, and so hold up the end.");
    if (has_loads_)
      add_note("A task uses the amount in brackets. Below is the load, up to the dashed capacity.");
    const double width = std::max(left_ + width_ + 5 * kMargin, widest_text_ + 2 * kMargin);
    return fmt::format(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0:.0f}\" height=\"{1:.0f}\" "
        "viewBox=\"0 0 {0:.0f} {1:.0f}\" font-family=\"sans-serif\" font-size=\"12\" "
        "style=\"background:white\">\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n"
        "{2}{3}{4}</svg>\n",
        width, y_ + kMargin, stripes_, grid, body_);
  }

 private:
  [[nodiscard]] std::string name_of(Symbol symbol) const {
    return symbol == kNone ? "" : scene_.problem.symbols()[symbol];
  }

  void add_other_symbols() {
    // A symbol's bar is as long as the shortest delay that another symbol must keep after it.
    std::vector<Gap> lengths(scene_.job_of.size(), INT64_MAX);
    for (const auto& [atom, cause] : scene_.dependencies) {
      if (cause == Dependency::Cause::kAsked && atom.gap >= 0 && scene_.scale().has_values() &&
          atom.upper != scene_.scale().zero)
        lengths[atom.lower] = std::min(lengths[atom.lower], scene_.scale().weakened(atom).gap);
    }
    std::vector<Symbol> symbols = ids_below(scene_.problem.symbols().size());
    std::ranges::stable_sort(symbols, {}, [&](Symbol symbol) { return scene_.value(symbol); });
    for (const Symbol symbol : symbols) {
      if (!scene_.is_named(symbol) || scene_.job_of[symbol] != kNone) continue;
      const Gap length = lengths[symbol] == INT64_MAX ? 0 : lengths[symbol];
      const Bar bar{symbol, scene_.value(symbol),
                    Rational::of(length, scene_.scale().unit_of(symbol))};
      rows_.push_back({name_of(symbol), {1}, {bar}});
    }
  }

  // Makes the chart wide enough for nine in ten names to fit their bars, within fixed limits.
  void choose_scale() {
    std::optional<Time> first;
    std::vector<Time> pixels_per_unit;
    for (const Resource& row : rows_) {
      left_ = std::max(left_, width_of(clipped(row.name, kLongestLabel)) + 2 * kMargin);
      for (const Bar& bar : row.bars) {
        last_ = first ? std::max(last_, end_of(bar)) : end_of(bar);
        first = std::min(first.value_or(time_of(bar.start)), time_of(bar.start));
        if (bar.duration.numerator > 0 && &row < rows_.data() + shared_rows_)
          pixels_per_unit.push_back((width_of(name_of(bar.symbol)) + 6) / time_of(bar.duration));
      }
    }
    first_ = first.value_or(0);
    if (last_ <= first_) last_ = first_ + 1;
    std::ranges::sort(pixels_per_unit);
    const Time wanted =
        pixels_per_unit.empty() ? 0 : pixels_per_unit[pixels_per_unit.size() * 9 / 10];
    width_ = std::clamp(static_cast<double>(wanted * (last_ - first_)), 640.0, 1500.0);
  }

  [[nodiscard]] double x_of(Time time) const {
    return left_ + width_ * static_cast<double>((time - first_) / (last_ - first_));
  }

  static std::string text_at(double x, double y, std::string_view text, std::string_view style) {
    return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\"{}>{}</text>\n", x, y, style,
                       xml_text(text));
  }
  void add_line_of_text(const std::string& text, std::string_view style) {
    const std::string shown = clipped(text, 160);
    widest_text_ = std::max(widest_text_, 1.15 * width_of(shown));
    body_ += text_at(kMargin, y_ += kTextLine, shown, style);
  }
  void add_caption(const std::string& text) { add_line_of_text(text, " font-weight=\"bold\""); }
  void add_note(const std::string& text) { add_line_of_text(text, " fill=\"#555\""); }

  void draw_point(const Bar& bar, double middle) {
    const double x = x_of(time_of(bar.start));
    body_ += fmt::format(
        "<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"4.5\" fill=\"#333\"><title>{} = "
        "{}</title></circle>\n",
        x, middle, xml_text(name_of(bar.symbol)), bar.start.text());
    const bool is_late = x + width_of(bar.start.text()) > left_ + width_ + 3 * kMargin;
    body_ += text_at(x + (is_late ? -9 : 9), middle + 4, bar.start.text(),
                     is_late ? " text-anchor=\"end\"" : "");
  }

  void draw_bar(const Bar& bar, double top, bool is_shared, bool shows_demand) {
    if (bar.duration.numerator == 0) return draw_point(bar, top + kLane / 2);
    const std::string name = name_of(bar.symbol);
    const double x = x_of(time_of(bar.start));
    const double width = x_of(end_of(bar)) - x;
    const bool is_critical = bar.symbol != kNone && scene_.is_critical[bar.symbol];
    has_critical_ = has_critical_ || is_critical;
    const std::uint32_t job = bar.symbol == kNone ? kNone : scene_.job_of[bar.symbol];
    body_ += fmt::format(
        "<rect x=\"{:.2f}\" y=\"{:.1f}\" width=\"{:.2f}\" height=\"{}\" fill=\"{}\" stroke=\"{}\" "
        "stroke-width=\"{}\"><title>{}: starts at {}, takes {}{}</title></rect>\n",
        x, top + 3, width, kLane - 6, job == kNone ? "#dde3ea" : fill_colour(job),
        is_critical ? "black" : "#777", is_critical ? 2 : 0.6, xml_text(name), bar.start.text(),
        bar.duration.text(), shows_demand ? ", uses " + bar.demand.text() : "");
    std::string label = is_shared ? name : bar.start.text() + " + " + bar.duration.text();
    if (const std::string longer = label + " (" + bar.demand.text() + ')';
        shows_demand && width_of(longer) + 4 <= width)
      label = longer;
    // A name that does not fit gets smaller, then shorter, and at last is only in the tooltip.
    constexpr double kLeastScale = 0.6;
    const auto room = static_cast<std::size_t>(std::max(width - 2, 0.0) / (kLeastScale * kLetter));
    if (width_of(label) * kLeastScale > width - 2) label = room > 5 ? clipped(label, room - 3) : "";
    if (label.empty()) return;
    const double size = 12 * std::min(1.0, (width - 2) / width_of(label));
    body_ += text_at(x + width / 2, top + kLane / 2 + size / 3, label,
                     fmt::format(R"( text-anchor="middle" font-size="{:.1f}")", size));
  }

  void draw_load(const Resource& row) {
    has_loads_ = true;
    std::map<Time, Time> changes;
    for (const Bar& bar : row.bars) {
      changes[time_of(bar.start)] += time_of(bar.demand);
      changes[end_of(bar)] -= time_of(bar.demand);
    }
    const double limit = y_ + 5;
    const double base = (y_ += kLoadHeight + 9) - 4;
    std::string path = fmt::format("M{:.1f} {:.1f}", left_, base);
    Time load = 0;
    for (const auto& [time, change] : changes) {
      load += change;
      path += fmt::format("H{:.1f}V{:.1f}", x_of(time),
                          base - kLoadHeight * static_cast<double>(load / time_of(row.capacity)));
    }
    body_ += fmt::format(
        "<path d=\"{}Z\" fill=\"#9aa7b5\"/>\n<path d=\"M{:.1f} {:.1f}h{:.1f}\" stroke=\"#b0254a\" "
        "stroke-dasharray=\"5 3\"/>\n",
        path, left_, limit, width_);
    body_ += text_at(left_ + width_ + 4, limit + 4, row.capacity.text(), " fill=\"#b0254a\"");
  }

  void draw_row(std::size_t position) {
    Resource& row = rows_[position];
    const double top = y_;
    const bool has_load = row.capacity > Rational{1};
    // Each task takes the first lane that is free.
    std::ranges::stable_sort(row.bars, {}, &Bar::start);
    std::vector<Time> lane_ends;
    for (const Bar& bar : row.bars) {
      const auto is_free = [&](Time end) { return x_of(end) <= x_of(time_of(bar.start)) + 1e-6; };
      const auto lane =
          static_cast<std::size_t>(std::ranges::find_if(lane_ends, is_free) - lane_ends.begin());
      if (lane == lane_ends.size()) lane_ends.emplace_back();
      lane_ends[lane] = end_of(bar);
      draw_bar(bar, top + kLane * static_cast<double>(lane), position < shared_rows_, has_load);
    }
    y_ += kLane * static_cast<double>(std::max<std::size_t>(lane_ends.size(), 1));
    if (has_load) draw_load(row);
    body_ += text_at(kMargin, (top + y_) / 2 + 4, clipped(row.name, kLongestLabel), "");
    if (position % 2 == 0)
      stripes_ += fmt::format("<path d=\"M0 {:.1f}h{:.1f}V{:.1f}H0Z\" fill=\"#f2f4f6\"/>\n", top,
                              left_ + width_ + 5 * kMargin, y_);
  }

  // The step is 1, 2 or 5 times a power of ten.
  [[nodiscard]] std::string draw_grid(double top) const {
    const Time largest = std::max(std::abs(first_), std::abs(last_));
    const double room = std::max(60.0, width_of(fmt::format("{:.0f}", largest)) + 2 * kMargin);
    const Time least = (last_ - first_) * room / width_;
    const bool has_fractions = scene_.scale().real_unit > 1 && last_ - first_ < 4;
    int decimals = 0;
    Time step = 1;
    for (; has_fractions && step > least; ++decimals) step /= 10;
    for (int at = 0; step < least; ++at) step *= at % 3 == 1 ? 2.5 : 2;
    std::string text;
    for (int at = 0; at * step <= last_ - first_ + step; ++at) {
      const Time time = (std::ceil(first_ / step) + at) * step;
      if (time > last_) break;
      text += fmt::format("<path d=\"M{:.1f} {:.1f}V{:.1f}\" stroke=\"#d0d4d9\"/>\n", x_of(time),
                          top - 3, y_ + 3);
      for (const double y : {top - 7, y_ + 15})
        text += text_at(x_of(time), y, fmt::format("{:.{}f}", time + 0, decimals),
                        R"( text-anchor="middle" fill="#555")");
    }
    return text;
  }

  const Scene& scene_;
  std::vector<Resource> rows_;
  std::size_t shared_rows_ = 0;  ///< The first so many are resources.
  Time first_ = 0;
  Time last_ = 0;
  double left_ = 2 * kMargin;
  double width_ = 0;
  double widest_text_ = 0;
  double y_ = 4;
  std::string stripes_;
  std::string body_;
  bool has_critical_ = false;
  bool has_loads_ = false;
};

}  // namespace
}  // namespace pictures

std::string draw_timeline(const Problem& problem, const Solution& solution, const Run& run) {
  const pictures::Scene scene(problem, solution, run);
  return pictures::Timeline(scene).draw(run.settings.part);
}

}  // namespace po
