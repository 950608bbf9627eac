#pragma once

// What the files of the extension module share. The module is private to the package `potools`,
// which gives it a Python face, so it stays small and cheap to compile.

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <bit>
#include <chrono>
#include <optional>
#include <potools/potools.hpp>
#include <string>
#include <string_view>
#include <utility>

namespace pybind11::detail {

/// A term crosses as its address, since an object of pybind11 would cost more than making the term.
/// The Python object around the address keeps the term's context alive.
template <>
class type_caster<potools::Expr> {
 public:
  PYBIND11_TYPE_CASTER(potools::Expr, const_name("int"));

  type_caster() : value(std::bit_cast<potools::Expr, void*>(nullptr)) {}
  bool load(handle source, bool /*may_convert*/) {
    if (!PyLong_CheckExact(source.ptr())) return false;
    value = std::bit_cast<potools::Expr>(PyLong_AsVoidPtr(source.ptr()));
    return true;
  }
  static handle cast(potools::Expr term, return_value_policy /*policy*/, handle /*parent*/) {
    return PyLong_FromVoidPtr(std::bit_cast<void*>(term));
  }
};

}  // namespace pybind11::detail

namespace potools::python {

namespace py = pybind11;

void bind_terms(py::module_& module);
void bind_solver(py::module_& module);
void bind_problems(py::module_& module);
void bind_orienter(py::module_& module);

/// Decodes UTF-8 in which lone surrogates are allowed. Bytes that still do not fit are escaped.
py::str text_from(std::string_view bytes);
const char* word_for(Status status);
py::list goals_of(const Script& script);

/// The limits of one long call, which also ends if a signal's handler raises an exception.
class Interruptible {
 public:
  /// `should_stop` is a Python function that ends the call by returning true, or None.
  explicit Interruptible(std::optional<double> seconds, py::handle should_stop = Py_None);
  Interruptible(const Interruptible&) = delete;
  Interruptible& operator=(const Interruptible&) = delete;

  /// Calls `work(options)` without the interpreter's lock.
  template <class Work>
  auto run(Work work) {
    try {
      auto result = [&] {
        const py::gil_scoped_release unlocked;
        return work(std::as_const(options_));
      }();
      if (!raised_) return result;
    } catch (const LimitReached&) {
      if (!raised_) throw;
    }
    std::rethrow_exception(raised_);
  }

 private:
  CheckOptions options_;
  std::exception_ptr raised_;
};

/// Holds an object that belongs to one thread at a time. While a long call on it has released the
/// interpreter's lock, any other use throws Error.
template <class Object>
class Exclusive {
 public:
  explicit Exclusive(Object object) : object_(std::move(object)) {}

  Object* operator->() {
    if (is_busy_) throw Error("this object is in the middle of a check");
    return &object_;
  }
  /// The object, for a method that any thread may call at any time.
  Object& shared() { return object_; }

  /// Calls `work(object, options)` as Interruptible does.
  template <class Work>
  auto run(std::optional<double> seconds, Work work) {
    Object& object = *operator->();
    is_busy_ = true;
    const std::unique_ptr<bool, void (*)(bool*)> release(&is_busy_, [](bool* is) { *is = false; });
    return Interruptible(seconds).run(
        [&](const CheckOptions& options) { return work(object, options); });
  }

 private:
  Object object_;
  bool is_busy_ = false;  ///< The interpreter's lock guards it.
};

}  // namespace potools::python
