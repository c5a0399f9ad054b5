//! Storing, renaming and removing scenes.

use super::Outcome;
use crate::song::{Scene, Song, limits, validate_name};

const GONE: &str = "That scene is gone";

impl Song {
    /// It takes the place of its namesake, or else goes at the end.
    pub fn store_scene(&mut self, scene: Scene) -> Outcome {
        validate_name("scene", &scene.name)?;
        match self.scene_index(&scene.name) {
            Some(index) => self.scenes[index] = scene,
            None if self.scenes.len() < limits::SCENES => self.scenes.push(scene),
            None => return Err(format!("A song has at most {} scenes", limits::SCENES)),
        }
        Ok(())
    }

    pub fn remove_scene(&mut self, index: usize) -> Outcome {
        self.scenes.get(index).ok_or(GONE)?;
        self.scenes.remove(index);
        Ok(())
    }

    pub fn rename_scene(&mut self, index: usize, name: &str) -> Outcome {
        validate_name("scene", name)?;
        if self.scene_index(name).is_some_and(|other| other != index) {
            return Err(format!("There is already a scene called {}", name.trim()));
        }
        name.clone_into(&mut self.scenes.get_mut(index).ok_or(GONE)?.name);
        Ok(())
    }

    pub fn scene_index(&self, name: &str) -> Option<usize> {
        self.scenes.iter().position(|scene| scene.name == name.trim())
    }

    /// Whether any scene plays a part of the pattern.
    pub fn is_in_a_scene(&self, pattern: usize) -> bool {
        self.scenes.iter().any(|scene| scene.parts.values().any(|part| *part == pattern))
    }
}
