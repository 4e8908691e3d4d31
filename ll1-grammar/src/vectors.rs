//! Collecting and sorting, at little cost to users' builds.
//!
//! Every user compiles the macro. There, each `collect::<Vec<_>>()` instantiates about ten
//! functions, and each `sort_by_key` about fifty, which only pay off once optimised.

pub trait CollectVec: Iterator + Sized {
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            items.push(item);
        }
        items
    }
}

impl<I: Iterator> CollectVec for I {}

/// A stable sort. For two keys, sort by the minor one first.
pub fn sort_by_number<T>(items: &mut [T], number: impl Fn(&T) -> usize) {
    let mut places = sorted_places(items.len(), &|index| number(&items[index]));
    for index in 0..items.len() {
        while places[index] != index {
            let place = places[index];
            items.swap(index, place);
            places.swap(index, place);
        }
    }
}

/// Each of `items` once, in rising order. `number` must tell them all apart.
pub fn distinct<T>(mut items: Vec<T>, number: fn(&T) -> usize) -> Vec<T> {
    sort_by_number(&mut items, number);
    items.dedup_by_key(|item| number(item));
    items
}

/// For each index, where sorting puts it.
fn sorted_places(count: usize, number: &dyn Fn(usize) -> usize) -> Vec<usize> {
    let mut order = (0..count).map(|index| (number(index), index)).collect_vec();
    order.sort_unstable();
    let mut places = vec![0; count];
    for (place, (_, index)) in order.into_iter().enumerate() {
        places[index] = place;
    }
    places
}

#[cfg(test)]
mod tests {
    use super::sort_by_number;

    #[test]
    fn sorts_as_the_standard_library_does() {
        for code in 0..4_usize.pow(6) {
            let mut items: Vec<_> = (0..6).map(|index| (code >> (2 * index) & 3, index)).collect();
            let mut expected = items.clone();
            expected.sort_by_key(|item| item.0);
            sort_by_number(&mut items, |item| item.0);
            assert_eq!(items, expected);
        }
    }
}
