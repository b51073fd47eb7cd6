// Decompositions that can be stopped, saved and resumed.
// SPDX-License-Identifier: LGPL-3.0-or-later

#ifndef THOMAS_JOB_HPP
#define THOMAS_JOB_HPP

#include "decomposition.hpp"

namespace thomas {

struct Progress {
  size_t finished, open;
};

namespace detail {

template <class Function, class Raw> Progress progress(Function function, Raw *raw) {
  Progress counts{};
  call(function, raw, &counts.finished, &counts.open);
  return counts;
}

} // namespace detail

// A decomposition in the background, or a saved one.
// It is cancelled when its last copy is destroyed.
class Job : public detail::Handle<thomas_job, thomas_job_free> {
public:
  using Handle::Handle;
  explicit Job(const System &system, const Options &options = {})
      : Handle(detail::value<raw_type *>(thomas_job_start, system.get(), options.get())) {}
  // These two give a job that has ended, from a saved result or a checkpoint.
  static Job load(const std::string &path) {
    return detail::make<Job>(thomas_job_load, detail::c_string(path));
  }
  static Job deserialize(const std::string &text) {
    return detail::make<Job>(thomas_job_deserialize, detail::c_string(text));
  }
  Ranking ranking() const { return detail::make<Ranking>(thomas_job_ranking, get()); }
  // Why the latest checkpoint could not be written, if so.
  std::optional<Error> checkpoint_failure() const {
    return detail::failure_of(thomas_job_checkpoint_status, get());
  }
  // Whether the job has ended.
  bool wait_for(std::chrono::milliseconds time) const {
    const auto milliseconds = static_cast<uint64_t>(time.count() < 0 ? 0 : time.count());
    return detail::value<bool>(thomas_job_wait, get(), milliseconds);
  }
  Progress progress() const { return detail::progress(thomas_job_progress, get()); }
  void cancel() const { call(thomas_job_cancel, get()); }
  // The rest wait for the end.
  Decomposition result() const { return detail::make<Decomposition>(thomas_job_result, get()); }
  std::vector<SimpleSystem> finished() const {
    return detail::make_all<SimpleSystem>(final_progress().finished, thomas_job_finished, get());
  }
  std::vector<System> remainder() const {
    return detail::make_all<System>(final_progress().open, thomas_job_remainder, get());
  }
  void save(const std::string &path) const { call(thomas_job_save, get(), detail::c_string(path)); }
  std::string serialize() const { return detail::text(thomas_job_serialize, get()); }
  Job resume(const Options &options = {}) const {
    return detail::make<Job>(thomas_job_resume, get(), options.get());
  }

private:
  Progress final_progress() const {
    while (!wait_for(std::chrono::seconds(1))) {}
    return progress();
  }
};

} // namespace thomas

#endif // THOMAS_JOB_HPP
