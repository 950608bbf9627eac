// The extension module potools._core, its errors, and how a signal ends a long call.

#include <array>

#include "binding.hpp"

namespace potools::python {
namespace {

void raise_error(const char* name, const std::exception& error) {
  PyErr_SetObject(py::module_::import("potools.errors").attr(name).ptr(),
                  text_from(error.what()).ptr());
}

void translate_error(std::exception_ptr thrown) {
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const Unsupported& error) {
    raise_error("Unsupported", error);
  } catch (const Error& error) {
    raise_error("Error", error);
  } catch (const LimitReached& error) {
    raise_error("LimitReached", error);
  }
}

/// Only this thread runs the handlers of signals.
unsigned long main_thread() {
  static const auto kIdentity =
      py::module_::import("threading").attr("main_thread")().attr("ident").cast<unsigned long>();
  return kIdentity;
}

}  // namespace

py::str text_from(std::string_view bytes) {
  for (const char* treatment : {"surrogatepass", "backslashreplace"}) {
    PyErr_Clear();
    if (PyObject* text = PyUnicode_DecodeUTF8(bytes.data(), std::ssize(bytes), treatment))
      return py::reinterpret_steal<py::str>(text);
  }
  throw py::error_already_set();
}

const char* word_for(Status status) {
  return std::array{"sat", "unsat", "unknown"}.at(static_cast<std::size_t>(status));
}

Interruptible::Interruptible(std::optional<double> seconds, py::handle should_stop) {
  if (seconds && !(*seconds >= 0)) throw Error("a time limit cannot be negative");
  if (seconds) options_.time_limit = std::chrono::duration<double>(*seconds);
  if (PyThread_get_thread_ident() != main_thread() && should_stop.is_none()) return;
  options_.should_stop = [this, should_stop] {
    if (raised_) return true;
    const py::gil_scoped_acquire locked;
    try {
      if (PyErr_CheckSignals() != 0) throw py::error_already_set();
      return !should_stop.is_none() && py::bool_(should_stop());
    } catch (const py::error_already_set&) {
      raised_ = std::current_exception();
      return true;
    }
  };
}

}  // namespace potools::python

PYBIND11_MODULE(_core, module) {
  using namespace potools::python;
  main_thread();
  py::register_local_exception_translator(translate_error);
  module.def("version", potools::version);
  bind_terms(module);
  bind_solver(module);
  bind_problems(module);
  bind_orienter(module);
}
