// What the compiled peers share. They read the files of driver.js in the working folder, and answer as it does.
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <fstream>
#include <string>
#include <vector>

template <class T> std::vector<T> readArray(const char* name) {
  std::ifstream file(name, std::ios::binary | std::ios::ate);
  std::vector<T> values(file.tellg() / sizeof(T));
  file.seekg(0).read(reinterpret_cast<char*>(values.data()), values.size() * sizeof(T));
  return values;
}

template <class Work> double secondsOf(Work work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

template <class Work> void timeBuild(Work work) { std::printf("build %.9g\n", secondsOf(work)); }

// Prints the best of two rounds or more, and leaves the answers in a file named after the task.
template <class Answer> void timeTask(const char* task, size_t count, Answer answer) {
  std::vector<double> answers(count);
  double best = 1e300, total = 0;
  for (int round = 0; round < 2 || total < (std::string(task) == "fire" ? 1.5 : 0.5); round++) {
    const double seconds = secondsOf([&] {
      for (size_t k = 0; k < count; k++) answers[k] = answer(k);
    });
    best = std::min(best, seconds);
    total += seconds;
  }
  std::ofstream(task, std::ios::binary).write(reinterpret_cast<char*>(answers.data()), count * sizeof(double));
  std::printf("%s %.9g\n", task, best);
}
