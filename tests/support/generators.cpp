// Random inputs of each kind, as text for the engine and as a World for the oracle.
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "engine/program/names.hpp"
#include "tests/support/world.hpp"

namespace abduce::test {
namespace {

std::string letter(int number, char first = 'a') { return std::string(1, static_cast<char>(first + number)); }

std::string clause(const std::string& head, const Sentences& body) {
  return body.empty() ? head + ".\n" : fmt::format("{} :- {}.\n", head, joined(body));
}

std::string atom_in(const std::string& literal) {
  return literal.starts_with("not ") ? literal.substr(4) : literal;
}

void ask_ground(World& world, const Sentences& goal) {
  world.questions.push_back({joined(goal), {{"", goal}}});
}

/// Each atom, each hypothesis, and some pairs.
void ask_about(World& world, const Texts& atoms) {
  std::string previous;
  for (const std::string& atom : atoms) {
    ask_ground(world, {atom});
    ask_ground(world, {"not " + atom});
    if (!previous.empty()) ask_ground(world, {previous, atom});
    previous = atom;
  }
}

/// The literal with the constants a and b for X, Y and Z, as the bits of `values` say.
std::string instance(std::string literal, int values) {
  for (char& c : literal) {
    if (c >= 'X' && c <= 'Z') c = (values >> (c - 'X') & 1) != 0 ? 'b' : 'a';
  }
  return literal;
}

std::string first_order_atom(int gene, bool head) {
  constexpr std::array terms{"X", "Y", "X", "Y", "Z", "a", "b"};
  const char* first = terms[gene / 7 % 7];
  const char* second = terms[gene / 49 % 7];
  switch (gene % (head ? 6 : 7)) {
    case 0:
    case 1: return fmt::format("p({})", first);
    case 2: return fmt::format("q({})", first);
    case 3:
    case 4: return fmt::format("r({},{})", first, second);
    case 5: return "s";
    default: return fmt::format("e({},{})", first, second);
  }
}

}  // namespace

World ground_program(const Genes& genes, bool with_denials, int parts) {
  World world;
  const int count = std::min(2 + static_cast<int>(genes.size()) / 2, parts == 1 ? 7 : 9 / parts);
  Texts atoms;
  for (int part = 0; const auto& row : genes) {
    const int first = part++ % parts * count;
    Sentences body;
    for (size_t i = 1; i < row.size(); ++i)
      body.push_back((row[i] / 10 % 5 < 3 ? "not " : "") + letter(first + row[i] % count));
    const bool denial = with_denials && row[0] / 10 % 8 == 7 && !body.empty();
    if (body.empty() && row[0] / 100 < 6) body.push_back("not " + letter(first + row[0] / 10 % count));
    const std::string head = letter(first + row[0] % count);
    world.text += clause(denial ? "" : head, body);
    world.rule(denial ? "violated" : head, body);
    if (!denial) atoms.insert(head);
    for (const std::string& literal : body) atoms.insert(atom_in(literal));
  }
  for (const std::string& atom : atoms) world.negation(atom);
  ask_about(world, atoms);
  world.close();
  return world;
}

/// Function-free, with left recursion, unsafe variables, facts and inequalities.
World first_order_program(const Genes& genes) {
  World world{};
  world.lists_all_hypotheses = false;
  world.text = "e(a,b). e(b,a). e(b,b).\n";
  for (const char* edge : {"e(a,b)", "e(b,a)", "e(b,b)"}) world.rule(edge, {});
  for (const auto& row : genes) {
    const std::string head = first_order_atom(row[0], true);
    Sentences body;
    for (size_t i = 1; i < row.size(); ++i) {
      body.push_back(row[i] >= 950 ? "X \\= Y"
                                   : (row[i] / 343 == 0 ? "not " : "") + first_order_atom(row[i], false));
    }
    world.text += clause(head, body);
    for (int values = 0; values < 8; ++values) {
      Sentences rest;
      bool possible = true;
      for (const std::string& literal : body) {
        const std::string ground = instance(literal, values);
        if (literal == "X \\= Y") {
          possible = possible && ground.front() != ground.back();
        } else {
          rest.push_back(ground);
        }
      }
      if (possible) world.rule(instance(head, values), rest);
    }
  }
  for (const char* atom :
       {"p(a)", "p(b)", "q(a)", "q(b)", "r(a,a)", "r(a,b)", "r(b,a)", "r(b,b)", "s", "e(a,a)"})
    world.negation(atom);
  for (const char* goal : {"s", "not s", "p(a)", "not r(a,b)"}) ask_ground(world, {goal});
  for (const Sentences& goal :
       {Sentences{"p(X)", "e(X,b)"}, {"not q(X)"}, {"r(X,Y)", "not p(Y)", "e(X,b)"}}) {
    Question& question = world.questions.emplace_back(Question{joined(goal)});
    for (int values = 0; values < 4; ++values) {
      Sentences ground;
      for (const std::string& literal : goal) {
        ground.push_back(instance(literal, values));
      }
      question.instances.emplace(instance(goal.size() == 3 ? "X,Y" : "X", values), ground);
    }
  }
  world.close();
  return world;
}

/// x and y are non-default abducibles, and z is a default one. x may have rules too.
World abductive_program(const Genes& genes) {
  World world;
  world.text = "#abducible x/0, y/0.\n#default z/0.\n";
  const bool split =
      std::ranges::any_of(genes, [](const auto& row) { return row[0] % 20 == 19 && row.size() > 1; });
  world.lists_all_hypotheses = false;
  // Answers call both the atom and the assumption `x`. Where they differ, the oracle needs two names.
  const auto meaning = [&](Sentences body) {
    if (split) std::replace(body.begin(), body.end(), std::string("x"), std::string("holds x"));
    return body;
  };
  for (const auto& row : genes) {
    Sentences body;
    for (size_t i = 1; i < row.size(); ++i)
      body.push_back((row[i] / 10 % 3 == 0 ? "not " : "") + std::string(1, "abcxyzxy"[row[i] % 8]));
    const int kind = row[0] % 20 == 19 && body.empty() && !split ? 0 : row[0] % 20;
    if (kind < 12 || kind == 19 || body.empty()) {
      const std::string head = kind == 19 ? "x" : letter(kind % 3);
      world.text += clause(head, body);
      world.rule(head == "x" ? "holds x" : head, meaning(body));
      continue;
    }
    Sentences written = body;
    std::vector<size_t> retractibles;
    for (size_t i = 0; i < body.size(); ++i) {
      if (kind < 16 || atom_in(body[i]) < "x" || (row[i + 1] / 100) % 3 == 0) continue;
      written[i] = "retractible " + body[i];
      retractibles.push_back(i);
    }
    for (size_t i = 0; written == body && i < body.size(); ++i) {
      if (body[i] == "z") retractibles.push_back(i);
    }
    world.text += clause("", written);
    if (retractibles.empty()) world.rule("violated", meaning(body));
    for (const size_t i : retractibles) {
      Sentences rest = body;
      rest.erase(rest.begin() + static_cast<ptrdiff_t>(i));
      world.attack(split && body[i] == "not x" ? "not assumed x" : body[i], meaning(rest));
    }
  }
  if (split) {
    world.rule("holds x", {"x"});
    world.assumption("not x");
    world.attack("not x", {"holds x"});
  }
  for (const std::string atom : {"x", "y", "z"}) {
    const std::string negation = split && atom == "x" ? "not assumed x" : "not " + atom;
    world.assumption(atom);
    world.assumption(negation);
    world.attack(negation, {atom});
    if (atom != "z") world.attack(atom, {negation});
  }
  for (const char* atom : {"a", "b", "c"}) world.negation(atom);
  world.abducibles = {"x", "y"};
  ask_about(world, {"a", "b", "y", "z"});
  world.close();
  return world;
}

World flat_framework(const Genes& genes) {
  World world;
  const auto sentence = [](int gene) { return gene % 9 < 5 ? letter(gene % 9) : letter(gene % 9 - 5, 'p'); };
  for (int i = 0; i < 5; ++i) {
    world.text += fmt::format("asm({}).\n", letter(i));
    world.assumption(letter(i));
  }
  for (const auto& row : genes) {
    if (row[0] % 2 == 0) {
      world.text += fmt::format("contrary({},{}).\n", letter(row[0] / 2 % 5), sentence(row[0] / 10));
      world.attack(letter(row[0] / 2 % 5), {sentence(row[0] / 10)});
      continue;
    }
    Sentences body;
    for (size_t i = 1; i < row.size(); ++i) body.push_back(sentence(row[i]));
    world.text += fmt::format("rule({},[{}]).\n", letter(row[0] / 2 % 4, 'p'), joined(body));
    world.rule(letter(row[0] / 2 % 4, 'p'), body);
  }
  for (const Sentences& goal : {Sentences{"a"}, {"b"}, {"p"}, {"q"}, {"c", "r"}}) ask_ground(world, goal);
  world.close();
  return world;
}

World abstract_framework(const Genes& genes) {
  World world;
  world.text = "p af 7\n";
  for (int i = 1; i <= 7; ++i) {
    world.assumption(std::to_string(i));
    if (i <= 4) ask_ground(world, {std::to_string(i)});
  }
  for (const auto& row : genes) {
    const std::string attacker = std::to_string(1 + row[0] % 7);
    const std::string target = std::to_string(1 + row[0] / 7 % 7);
    for (size_t i = 0; i < row.size(); ++i) {
      world.text += fmt::format("{} {}\n", i == 0 ? attacker : target, i == 0 ? target : attacker);
      world.attack(i == 0 ? target : attacker, {i == 0 ? attacker : target});
    }
  }
  world.close();
  return world;
}

}  // namespace abduce::test
