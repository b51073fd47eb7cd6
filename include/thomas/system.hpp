// Systems to decompose.
// SPDX-License-Identifier: LGPL-3.0-or-later

#ifndef THOMAS_SYSTEM_HPP
#define THOMAS_SYSTEM_HPP

#include "polynomial.hpp"

namespace thomas {

class System : public detail::Handle<thomas_system, thomas_system_free> {
public:
  using Handle::Handle;
  explicit System(const Ranking &ranking)
      : Handle(detail::value<raw_type *>(thomas_system_new, ranking.get())) {}
  // From the bytes of a problem file.
  static System parse(const std::string &file) {
    const auto *bytes = reinterpret_cast<const uint8_t *>(file.data());
    return detail::make<System>(thomas_system_parse_bytes, bytes, file.size());
  }
  System &add_equation(const Polynomial &p) {
    call(thomas_system_add_equation, get(), p.get());
    return *this;
  }
  System &add_inequation(const Polynomial &p) {
    call(thomas_system_add_inequation, get(), p.get());
    return *this;
  }
  System &add_relations(const std::string &text) {
    call(thomas_system_add_relations, get(), detail::c_string(text));
    return *this;
  }
  Ranking ranking() const { return detail::make<Ranking>(thomas_system_ranking, get()); }
  std::vector<Polynomial> equations() const {
    return detail::polynomials(thomas_system_equations, get());
  }
  std::vector<Polynomial> inequations() const {
    return detail::polynomials(thomas_system_inequations, get());
  }
  System suggest_ranking(const Options &options = {}) const {
    return detail::make<System>(thomas_system_suggest_ranking, get(), options.get());
  }
  std::string notes() const { return detail::text(thomas_system_notes, get()); }
  std::string to_string() const { return detail::text(thomas_system_to_string, get()); }
};

} // namespace thomas

#endif // THOMAS_SYSTEM_HPP
