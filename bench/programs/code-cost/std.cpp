#include <cstdio>
#include <unordered_map>

int main(int argc, char **) {
    std::unordered_map<int, int> counts;
    for (int i = 0; i < 1000 * argc; i++) ++counts[i * i % 101];
    counts.insert_or_assign(-1, 7);
    counts.erase(4);
    long sum = 0;
    for (auto &entry : counts) sum += entry.first * entry.second;
    auto ones = counts.find(1);
    std::printf("%zu %ld %d\n", counts.size(), sum, ones != counts.end() ? ones->second : 0);
}
