// A loan is a guess at what would otherwise be copied, followed by a proof that nobody can tell.
#include "languages/lavendeux/loans.h"

#include <algorithm>
#include <iterator>

#include "base/machine_stack.h"
#include "languages/lavendeux/analysis.h"
#include "languages/lavendeux/library/library.h"
#include "languages/lavendeux/library/updates.h"

namespace quintet::lavendeux {
namespace {

// No larger code is examined, which keeps the search linear in the size of the program.
constexpr size_t kMostTargets = 8;
constexpr size_t kMostStatements = 16;
constexpr size_t kMostBytes = 2000;

bool is_small(Span first, Span last) { return last.end - first.begin <= kMostBytes; }

bool is_plain_assignment(const Node& node) { return node.kind == NodeKind::Assign && node.infix == Infix::None; }

bool is_same_literal(const Literal& left, const Literal& right) {
  return left.type == right.type && (left.type == Type::I64 || left.type == Type::String) && left.text == right.text &&
         left.exact.amount.coefficient == right.exact.amount.coefficient;
}

// Whether the two are written alike, and give the same for as long as their variables do not change.
bool is_same_pure(const Node& left, const Node& right) {
  if (left.kind != right.kind || left.infix != right.infix || left.size() != right.size()) return false;
  switch (left.kind) {
    case NodeKind::Literal: return is_same_literal(*left.literal, *right.literal);
    case NodeKind::Variable: return left.name == right.name;
    case NodeKind::Negate: return is_same_pure(left[0], right[0]);
    case NodeKind::Binary:
    case NodeKind::Index:
      check_machine_stack();
      return left.size() == 2 && is_same_pure(left[0], right[0]) && is_same_pure(left[1], right[1]);
    default: return false;
  }
}

// The indices of a place, from its variable on. An empty one is null.
std::vector<const Node*> indices_of(const Node& place) {
  std::vector<const Node*> indices;
  for (const Node* step = &place; step->kind == NodeKind::Index; step = &(*step)[0]) {
    indices.push_back(step->size() > 1 ? &(*step)[1] : nullptr);
  }
  std::reverse(indices.begin(), indices.end());
  return indices;
}

// Whether two places of one variable part ways at their first index.
bool are_apart(const Node& left, const Node& right) {
  const std::vector<const Node*> first = indices_of(left);
  const std::vector<const Node*> second = indices_of(right);
  if (first.empty() || second.empty() || first[0] == nullptr || second[0] == nullptr) return false;
  return first[0]->is_string_literal() && second[0]->is_string_literal() &&
         first[0]->literal->text != second[0]->literal->text;
}

bool calls_update(const Node& node) {
  const Native* function = node.kind == NodeKind::Call ? find_library_function(node.name) : nullptr;
  return function != nullptr && updates_its_argument(*function) && node.size() > 0;
}

// The proof for one read.
class Loan {
 public:
  // `start` is where the code that runs before the read begins.
  Loan(const Node& read, uint32_t start) : read_(read), start_(start), names_(names_in(read)) {}

  // Whether the code neither sees the place after the read, nor moves it, nor keeps it from being overwritten.
  bool lasts_through(std::vector<const Node*> code) const {
    if (std::count(names_.begin(), names_.end(), root_of(read_).name) > 1) return false;
    while (!code.empty()) {
      const Node* node = code.back();
      code.pop_back();
      if (node == &read_) continue;
      if (disturbs(*node)) return false;
      const std::vector<const Node*> parts = is_place(*node) ? indices_of(*node) : node->children;
      std::copy_if(parts.begin(), parts.end(), std::back_inserter(code), [](auto* part) { return part != nullptr; });
    }
    return true;
  }

  // Whether a change of that target may alter the place, or which place it is.
  bool depends_on(const Node& target) const {
    const std::string_view name = root_of(target).name;
    return is_place(target) && uses(name) && (name != root_of(read_).name || !are_apart(target, read_));
  }

 private:
  bool uses(std::string_view name) const { return std::find(names_.begin(), names_.end(), name) != names_.end(); }

  bool disturbs(const Node& node) const {
    switch (node.kind) {
      case NodeKind::Skip:
      case NodeKind::Break: return true;
      case NodeKind::For: return uses(node.name);
      case NodeKind::Assign:
      case NodeKind::Step:
      case NodeKind::Delete: {
        const std::vector<const Node*> targets = targets_in(node[0]);
        return std::any_of(targets.begin(), targets.end(), [&](const Node* target) { return depends_on(*target); });
      }
      case NodeKind::Call: return uses_names(node.name) || (calls_update(node) && depends_on(node[0]));
      default: return is_place(node) && root_of(node).name == root_of(read_).name && sees_loan(node);
    }
  }

  bool sees_loan(const Node& place) const {
    const bool comes_before = place.span.begin >= start_ && place.span.end <= read_.span.begin;
    return !comes_before && !are_apart(place, read_);
  }

  const Node& read_;
  uint32_t start_;
  std::vector<std::string_view> names_;
};

bool may_reuse_argument(const Survey& survey, const Node& call, size_t index) {
  if (find_library_function(call.name) == nullptr) return !survey.only_indexes_argument(call.name, index);
  return index == 0 && (call.name == "merge" || call.name == "sort" || call.name == "reverse");
}

// The last read of `place` whose collection may become `value` by being changed. None lies in a loop.
const Node* read_that_becomes(const Survey& survey, const Node& value, const Node& place) {
  const Node* last = nullptr;
  std::vector<const Node*> pending{&value};
  while (!pending.empty()) {
    const Node& node = *pending.back();
    pending.pop_back();
    if (is_place(node)) {
      const bool is_later = last == nullptr || node.span.begin > last->span.begin;
      if (is_later && is_same_pure(node, place)) last = &node;
    } else if (node.kind == NodeKind::Call) {
      for (size_t index = 0; index < node.size(); ++index) {
        if (may_reuse_argument(survey, node, index)) pending.push_back(&node[index]);
      }
    } else if (node.kind == NodeKind::If) {
      pending.insert(pending.end(), {&node[1], &node[2]});
    } else if (node.kind == NodeKind::Block) {
      pending.push_back(node.children.back());
    } else if (is_sum(node) && node[1].kind != NodeKind::Literal) {
      pending.push_back(&node[0]);
    }
  }
  return last;
}

}  // namespace

std::vector<const Node*> loans_within(const Survey& survey, const Node& assignment) {
  if (!is_plain_assignment(assignment) || !is_small(assignment.span, assignment.span)) return {};
  const std::vector<const Node*> targets = targets_in(assignment[0]);
  if (targets.size() > kMostTargets) return {};
  const Node& value = assignment[1];
  std::vector<const Node*> loans;
  for (const Node* target : targets) {
    // A register is moved at its last use anyway.
    if (target->kind == NodeKind::Variable && !survey.is_reached_by_name(target->name)) continue;
    const Node* read = read_that_becomes(survey, value, *target);
    if (read == nullptr) continue;
    const Loan loan(*read, value.span.begin);
    const auto allows = [&](const Node* other) {
      return other == target || (!loan.depends_on(*other) && loan.lasts_through({other}));
    };
    if (loan.lasts_through({&value}) && std::all_of(targets.begin(), targets.end(), allows)) loans.push_back(read);
  }
  return loans;
}

const Node* loan_from(const Node& block, size_t statement) {
  const Node& first = block[statement];
  if (!is_plain_assignment(first) || first[0].kind != NodeKind::Variable || first[1].kind != NodeKind::Index ||
      !is_place(first[1])) {
    return nullptr;
  }
  std::vector<const Node*> code{&first};
  for (size_t later = statement + 1; later < block.size() && code.size() <= kMostStatements; ++later) {
    const Node& next = block[later];
    if (!is_small(first.span, next.span)) break;
    if (is_plain_assignment(next) && is_same_pure(next[1], first[0]) && is_same_pure(next[0], first[1])) {
      return Loan(first[1], first[1].span.begin).lasts_through(std::move(code)) ? &first[1] : nullptr;
    }
    code.push_back(&next);
  }
  return nullptr;
}

std::vector<std::string_view> names_in(const Node& place) {
  std::vector<std::string_view> names;
  walk({&place}, [&](const Node& node) {
    if (node.kind == NodeKind::Variable) names.push_back(node.name);
    return node.size();
  });
  return names;
}

}  // namespace quintet::lavendeux
