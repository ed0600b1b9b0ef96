//! What the demos of one context share, so that a model or a sky is decoded and uploaded once.

use std::any::Any;
use std::cell::RefCell;
use std::ops::Deref;
use std::rc::{Rc, Weak};

use anyhow::Result;

use super::Gl;

/// Demos, the one that uses a thing included. So a lit scene finds the sky of the one before last.
const KEPT_FOR: u32 = 2;

/// One player's hold on the shared things. A thing lives while a shelf holds it, and nobody may change it.
pub struct Shelf {
    gl: Gl,
    used: RefCell<Vec<Rc<dyn Any>>>,
    /// All that was there when this shelf was made: the demo before is dropped before the next one starts.
    inherited: RefCell<Vec<Rc<dyn Any>>>,
}

/// What a context knows of a thing.
pub(super) struct Shelved {
    entry: Weak<dyn Any>,
    /// How many demos have started since it was last asked for.
    idle_for: u32,
}

struct Entry<K, T> {
    key: K,
    value: T,
}

impl Shelf {
    pub fn new(gl: &Gl) -> Self {
        let inherited = gl.shared.shelved.borrow().iter().filter_map(|it| it.entry.upgrade()).collect();
        Self { gl: gl.clone(), used: RefCell::default(), inherited: RefCell::new(inherited) }
    }

    pub fn gl(&self) -> &Gl {
        &self.gl
    }

    /// Lets go of all that `get` has not been asked for.
    pub fn clear_out(&self) {
        self.inherited.take();
    }

    /// The same, apart from what one of the last few demos has used. Is due once for each demo that starts.
    pub fn thin_out(&self) {
        let mut shelved = self.gl.shared.shelved.borrow_mut();
        shelved.iter_mut().for_each(|it| it.idle_for = it.idle_for.saturating_add(1));
        let recent = shelved.iter().filter(|it| it.idle_for <= KEPT_FOR).filter_map(|it| it.entry.upgrade());
        self.inherited.replace(recent.collect());
    }

    /// `key` must hold everything that the value depends on: a file's bytes, not its name.
    pub fn get<K: PartialEq + 'static, T: Clone + 'static>(
        &self,
        key: K,
        make: impl FnOnce() -> Result<T>,
    ) -> Result<T> {
        let shelved = &self.gl.shared.shelved;
        let as_ours = |it: &Shelved| it.entry.upgrade()?.downcast::<Entry<K, T>>().ok();
        let known = shelved.borrow().iter().filter_map(as_ours).find(|entry| entry.key == key);
        let entry = match known {
            Some(entry) => entry,
            None => Rc::new(Entry { key, value: make()? }),
        };
        let value = entry.value.clone();
        self.hold(entry);
        Ok(value)
    }

    fn hold(&self, entry: Rc<dyn Any>) {
        let (mut shelved, mut used) = (self.gl.shared.shelved.borrow_mut(), self.used.borrow_mut());
        shelved.retain(|it| it.entry.upgrade().is_some_and(|other| !Rc::ptr_eq(&other, &entry)));
        shelved.push(Shelved { entry: Rc::downgrade(&entry), idle_for: 0 });
        used.retain(|other| !Rc::ptr_eq(other, &entry));
        used.push(entry);
    }

    /// `get`, for a value with textures that the inspector lists.
    pub fn lend<K: PartialEq + 'static, T: 'static>(
        &self,
        key: K,
        make: impl FnOnce(&Gl) -> Result<T>,
    ) -> Result<Lent<T>> {
        Ok(Lent::of(&self.gl, self.get(key, || Scoped::new(&self.gl, make))?))
    }
}

/// A key that is equal only to another pointer to the same value.
pub struct Same<P>(pub P);

impl<P: Deref> PartialEq for Same<P> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::addr_eq(&raw const *self.0, &raw const *other.0)
    }
}

/// A value, and the scope that lists its objects.
struct Scoped<T> {
    value: T,
    scope: Gl,
}

impl<T> Scoped<T> {
    fn new(gl: &Gl, make: impl FnOnce(&Gl) -> Result<T>) -> Result<Rc<Self>> {
        let scope = gl.scope();
        Ok(Rc::new(Self { value: make(&scope)?, scope }))
    }
}

/// Its objects are listed as the borrower's own for as long as this lives.
pub struct Lent<T> {
    scoped: Rc<Scoped<T>>,
    borrower: Gl,
}

impl<T: 'static> Lent<T> {
    /// One that no other demo can get.
    pub fn unshared(gl: &Gl, make: impl FnOnce(&Gl) -> Result<T>) -> Result<Self> {
        Ok(Self::of(gl, Scoped::new(gl, make)?))
    }

    fn of(borrower: &Gl, scoped: Rc<Scoped<T>>) -> Self {
        borrower.listed.borrow_mut().extend(scoped.scope.listed());
        Self { scoped, borrower: borrower.clone() }
    }

    /// The key for what is made from this value.
    pub fn identity(&self) -> Same<Rc<dyn Any>> {
        Same(self.scoped.clone())
    }
}

impl<T> Deref for Lent<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.scoped.value
    }
}

impl<T> Drop for Lent<T> {
    fn drop(&mut self) {
        let mut listed = self.borrower.listed.borrow_mut();
        for own in self.scoped.scope.listed() {
            if let Some(place) = listed.iter().position(|it| (it.namespace, it.id) == (own.namespace, own.id)) {
                listed.remove(place);
            }
        }
    }
}
