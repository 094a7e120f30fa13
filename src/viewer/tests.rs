//! The viewer with no window round it: what it keeps, and what it draws again.

use super::order::Order;
use super::session::Session;
use super::stage::Stage;
use super::{Start, Step};
use crate::look::{Catalog, Look, keys};
use crate::mesh::{self, Source};
use crate::render::Detail;
use crate::shader::{Kind, Value};
use std::sync::Arc;

struct Rig {
    session: Session,
    stage: Stage,
    order: Order,
}

impl Rig {
    fn new(model: &'static str, look: &str) -> Rig {
        let start = Start {
            look: Look::open(&Catalog::open(None).unwrap(), look.as_ref()).unwrap(),
            look_name: look.into(),
            models: vec![Source::BuiltIn(model)],
            shaders: None,
            panels: true,
            course: None,
        };
        Rig {
            session: Session::new(start, Arc::new(|| {})),
            stage: Stage::new(&crate::gl::headless().unwrap()).unwrap(),
            order: Order { size: [65, 65], density: 1.0, ..Order::default() },
        }
    }

    /// Waits for the model, and tells whether anything was drawn.
    fn draw(&mut self) -> bool {
        self.session.update().unwrap();
        while self.session.models.is_loading() {
            std::thread::sleep(std::time::Duration::from_millis(1));
            self.session.update().unwrap();
        }
        self.stage.refresh(&mut self.session, &self.order).unwrap();
        assert_eq!(self.stage.fault, None);
        std::mem::take(&mut self.stage.has_news)
    }
}

#[test]
fn going_round_all_models_and_looks_a_hundred_times_leaks_nothing() {
    let mut rig = Rig::new("cube", "cartoon");
    let looks = rig.session.look.catalog().look_names().len();
    let mut go_round = |rounds: usize| {
        for _ in 0..rounds {
            for _ in mesh::built_in_names() {
                rig.session.models.step(Step::Next);
                assert!(rig.draw());
            }
            for _ in 0..looks {
                rig.session.step_look(Step::Next);
                assert!(rig.draw());
            }
        }
        rig.stage.gl().census()
    };
    let settled = go_round(2);
    assert!(settled[0] > 0 && settled[5] >= looks, "the census sees the objects: {settled:?}");
    assert_eq!(go_round(100), settled);
}

#[test]
fn a_slider_compiles_nothing_and_a_still_picture_is_not_drawn_again() {
    for name in Catalog::open(None).unwrap().look_names() {
        let mut rig = Rig::new("cube", name);
        assert!(rig.draw());
        assert!(!rig.draw());
        let programs = rig.stage.gl().census()[5];
        let look = rig.session.look.clone();
        for parameter in look.in_use().into_iter().filter(|p| p.uniform.is_some()) {
            let (Kind::Number(range), Value::Number(now)) =
                (&parameter.kind, look.value(parameter))
            else {
                continue;
            };
            let moved = range.nearest(now + (range.max - range.min) / 20.0);
            rig.session.set(None, &parameter.name, Value::Number(moved));
            rig.draw();
            assert_eq!(rig.stage.gl().census()[5], programs, "{}", parameter.name);
        }
    }
}

#[test]
fn the_numbers_under_the_pointer_equal_the_formula() {
    let mut rig = Rig::new("cube", "blank");
    for setting in ["shading=toon", "light.direction=[0, 3, 4]", "material.color=[1, 0.5, 0]"] {
        rig.session.look.assign(setting).unwrap();
    }
    rig.order.sample = Some(("shading/toon.glsl".into(), [32, 32]));
    rig.draw();
    let value = |rig: &Rig, name: &str| {
        let trace = rig.stage.readout(Detail::LastValues)?;
        let site = trace.sites.iter().find(|site| site.function == "shade" && site.name == name);
        trace.values(site.unwrap()).next_back()
    };
    // The face looks straight at the eye, so N·L is 4/5.
    for (name, expected) in [
        ("s.lit", &[0.8][..]),
        ("s.N", &[0.0, 0.0, 1.0]),
        ("scaled", &[3.2]),
        ("level", &[0.75]),
        ("diffuse", &[1.0, 0.5, 0.0]),
    ] {
        let read = value(&rig, name).unwrap();
        assert!(expected.iter().zip(read).all(|(a, b)| (a - b).abs() < 1e-4), "{name}: {read:?}");
    }
    rig.order.sample = Some(("shading/toon.glsl".into(), [0, 0]));
    rig.draw();
    assert_eq!(value(&rig, "level"), None);
}

#[test]
fn a_look_keeps_the_camera_and_a_reset_keeps_nothing_else() {
    let Rig { mut session, .. } = Rig::new("cube", "cartoon");
    session.orbit([10.0, 5.0]);
    let yaw = session.look.get(keys::YAW);
    assert!(!session.is_changed());
    session.choose_look("ink");
    session.toggle_inks();
    session.set(None, keys::FOV.0, Value::Number(60.0));
    assert!(session.is_changed());
    session.reset_look();
    assert!(!session.is_changed());
    assert_eq!(session.look.get(keys::YAW), yaw);
    assert_eq!(session.look.get(keys::INKS), ["silhouette"]);
}

#[test]
fn the_next_clip_of_a_model_with_none_leaves_time_running() {
    let mut rig = Rig::new("cube", "cartoon");
    rig.session.look.assign("finishes=boil").unwrap();
    rig.draw();
    rig.session.toggle_play();
    rig.session.step_clip(Step::Next);
    assert!(rig.session.played.is_some());
}
