#include "languages/cordy/min_heap.h"

#include "languages/cordy/comparison.h"

namespace quintet::cordy {
namespace {

void sift_up(Vm& vm, Value* items, size_t index, Value element) {
  while (index > 0 && order(vm, element, items[(index - 1) / 2]) < 0) {
    items[index] = items[(index - 1) / 2];
    index = (index - 1) / 2;
  }
  items[index] = element;
}

// Of an element that has a child. The right one wins a tie.
size_t smaller_child(Vm& vm, const List& list, size_t index) {
  const size_t left = 2 * index + 1;
  return left + static_cast<size_t>(left + 1 < list.size && order(vm, list[left], list[left + 1]) >= 0);
}

void sift_down(Vm& vm, const List& list, size_t index) {
  const Value element = list[index];
  while (2 * index + 1 < list.size) {
    const size_t child = smaller_child(vm, list, index);
    if (order(vm, element, list[child]) <= 0) break;
    list[index] = list[child];
    index = child;
  }
  list[index] = element;
}

}  // namespace

MinHeap* make_heap(Vm& vm, List* elements) {
  for (size_t index = elements->size / 2; index > 0; --index, vm.poll()) sift_down(vm, *elements, index - 1);
  return vm.heap().make<MinHeap>(elements);
}

void push_to_heap(Vm& vm, MinHeap* min_heap, Value element) {
  List* list = min_heap->items;
  push_back(vm.heap(), list, element);
  sift_up(vm, list->items, list->size - 1, element);
}

Value pop_least(Vm& vm, MinHeap* min_heap) {
  List& list = *min_heap->items;
  const Value least = list[0];
  const Value last = pop_back(&list);
  if (list.size == 0) return least;
  size_t hole = 0;
  while (2 * hole + 1 < list.size) {
    const size_t child = smaller_child(vm, list, hole);
    list[hole] = list[child];
    hole = child;
  }
  sift_up(vm, list.items, hole, last);
  return least;
}

}  // namespace quintet::cordy
