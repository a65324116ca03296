// State that a search can return to without having copied it.
//
// Each container notes its own changes, and the trail keeps their order. A choice is then just a mark.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <unordered_map>
#include <utility>
#include <vector>

namespace abduce {

class Trail {
 public:
  /// Something with changes on a trail.
  class Owner {
   public:
    explicit Owner(Trail& trail) : trail_(trail) {}
    Owner(const Owner&) = delete;
    Owner& operator=(const Owner&) = delete;
    virtual ~Owner() = default;

    /// Undoes its newest change.
    virtual void take_back() = 0;

   protected:
    void note_change() { trail_.changes_.push_back(this); }

   private:
    Trail& trail_;
  };

  using Mark = size_t;

  Mark mark() const { return changes_.size(); }

  void undo(Mark mark) {
    for (; changes_.size() > mark; changes_.pop_back()) changes_.back()->take_back();
  }

 private:
  std::vector<Owner*> changes_;
};

/// Whatever changes during its life is undone at its end.
class Trial {
 public:
  explicit Trial(Trail& trail) : trail_(trail), mark_(trail.mark()) {}
  Trial(const Trial&) = delete;
  Trial& operator=(const Trial&) = delete;
  ~Trial() { trail_.undo(mark_); }

 private:
  Trail& trail_;
  Trail::Mark mark_;
};

/// One value.
template <class T>
class Trailed final : Trail::Owner {
 public:
  explicit Trailed(Trail& trail, T value = {}) : Owner(trail), value_(std::move(value)) {}

  const T& operator*() const { return value_; }

  void set(T value) {
    if (value == value_) return;
    earlier_.push_back(std::exchange(value_, std::move(value)));
    note_change();
  }

 private:
  void take_back() override {
    value_ = std::move(earlier_.back());
    earlier_.pop_back();
  }

  T value_;
  std::vector<T> earlier_;
};

/// A sequence that only grows. Its elements never move.
template <class T>
class TrailedStack final : Trail::Owner {
 public:
  using Owner::Owner;

  uint32_t size() const { return all_.size(); }
  const T& operator[](uint32_t place) const { return all_[place]; }
  auto begin() const { return all_.begin(); }
  auto end() const { return all_.end(); }

  /// Returns its place.
  uint32_t push(T value) {
    all_.push_back(std::move(value));
    note_change();
    return all_.size() - 1;
  }

 private:
  void take_back() override { all_.pop_back(); }

  std::deque<T> all_;
};

/// An array without an end, whose elements start as T().
template <class T>
class TrailedTable final : Trail::Owner {
 public:
  using Owner::Owner;

  T operator[](uint32_t place) const { return place < all_.size() ? all_[place] : T(); }

  void set(uint32_t place, T value) {
    if (place >= all_.size()) all_.resize(place + 1);
    earlier_.emplace_back(place, all_[place]);
    all_[place] = std::move(value);
    note_change();
  }

 private:
  void take_back() override {
    all_[earlier_.back().first] = std::move(earlier_.back().second);
    earlier_.pop_back();
  }

  std::vector<T> all_;
  std::vector<std::pair<uint32_t, T>> earlier_;
};

/// For each key, a list of numbers that only grows.
class TrailedLists final : Trail::Owner {
 public:
  using List = std::vector<uint32_t>;
  using Owner::Owner;

  const List& operator[](uint64_t key) const {
    const auto found = all_.find(key);
    return found == all_.end() ? empty_ : found->second;
  }

  void add(uint64_t key, uint32_t number) {
    List& list = all_[key];
    list.push_back(number);
    grown_.push_back(&list);
    note_change();
  }

 private:
  void take_back() override {
    grown_.back()->pop_back();
    grown_.pop_back();
  }

  std::unordered_map<uint64_t, List> all_;
  std::vector<List*> grown_;
  List empty_;
};

}  // namespace abduce
