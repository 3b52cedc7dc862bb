//! A value for each of some states, in the order in which they came.

use hashbrown::HashTable;

use crate::solvers::exact::bounds::JobSet;

/// A set of jobs and a head.
pub type Key = (JobSet, u8);

/// Apart from the values, so that the wasm holds its code once.
#[derive(Default)]
struct Keys {
    list: Vec<Key>,
    places: HashTable<u32>,
}

impl Keys {
    fn find(&self, key: &Key) -> Option<usize> {
        let place = self.places.find(hash(key), |&place| self.list[place as usize] == *key)?;
        Some(*place as usize)
    }

    fn add(&mut self, key: Key) -> usize {
        let Self { list, places } = self;
        places.insert_unique(hash(&key), list.len() as u32, |&place| hash(&list[place as usize]));
        list.push(key);
        list.len() - 1
    }
}

fn hash((jobs, head): &Key) -> u64 {
    jobs.hash_with(*head)
}

#[derive(Default)]
pub struct StateMap<T> {
    keys: Keys,
    values: Vec<T>,
}

impl<T: Default> StateMap<T> {
    pub fn len(&self) -> usize {
        self.values.len()
    }

    pub fn get(&self, key: &Key) -> Option<&T> {
        self.keys.find(key).map(|place| &self.values[place])
    }

    /// A new state starts with the default.
    pub fn entry(&mut self, key: Key) -> &mut T {
        let place = self.keys.find(&key).unwrap_or_else(|| {
            self.values.push(T::default());
            self.keys.add(key)
        });
        &mut self.values[place]
    }

    pub fn iter(&self) -> impl Iterator<Item = (&Key, &T)> {
        self.keys.list.iter().zip(&self.values)
    }
}
