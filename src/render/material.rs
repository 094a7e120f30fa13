//! Binds a shading, with all that it reads: the material, its texture and the shadow map.

use super::batch::Batch;
use super::context::{Frame, VERTEX};
use super::light;
use super::store::Compiled;
use crate::gl::{Program, Target, Texture};
use crate::look::{Look, Mapping, TextureChoice, keys};
use crate::mesh::{Uv, Wrap};
use crate::shader::{Recipe, Slot, Stage, Trait};
use anyhow::Result;
use std::rc::Rc;

pub const FRAGMENT: &str = "pass/surface.frag";

/// One for each batch, as its filter has left it.
pub type Textures = Vec<Option<Rc<Texture>>>;

/// The usual stages around a shading.
pub fn stages() -> Recipe {
    Recipe::new(VERTEX, &[FRAGMENT])
}

/// Binds the shading of `look` inside `stages`, with the material of `batch`.
pub fn bind(
    frame: &Frame,
    mut stages: Recipe,
    (look, batch): (&Look, &Batch),
    texture: Option<&Texture>,
    shadow_map: Option<&Target>,
) -> Result<Rc<Compiled>> {
    let shading = look.shading()?;
    let triplanar = match look.read(shading.parameter("mapping")).unwrap_or(Mapping::Uv) {
        Mapping::Auto => batch.uv != Uv::Even,
        Mapping::Uv => batch.uv == Uv::Missing,
        Mapping::Triplanar => true,
    };
    // A probe may show `s.uv` even where the shading does not read it.
    let is_inspected = frame.inspected.is_some_and(|it| it.technique.slot == Slot::Shading);
    let shows_uv = shading.has(Trait::ReadsUv) || is_inspected;
    let texture_needs_mapping = texture.is_some() && batch.uv == Uv::Missing;
    let is_projected = triplanar && shows_uv || texture_needs_mapping;
    let is_moving = is_projected && !frame.model.scene.anchors.is_empty();
    if is_moving {
        stages = stages
            .after(Stage::Vertex, ["pass/main_before.glsl"])
            .with(Stage::Vertex, "pass/anchor.vert");
        frame.model.provide_anchors()?;
    }
    let material = &frame.model.scene.materials[batch.material];
    let own = material.texture.map(|own| &*frame.model.textures[own]);
    let is_own = texture.zip(own).is_some_and(|(texture, own)| std::ptr::eq(texture, own));
    let stages = stages
        .define("PALETTE", is_own && material.is_palette)
        .define("TEXTURED", texture.is_some())
        .define("TRIPLANAR", is_projected)
        .define("MOVING", is_moving)
        .define("NO_UV", texture_needs_mapping)
        .define("CUTOUT", batch.cutout);
    let program = bind_shading(frame, stages, look, shadow_map)?;
    program.set("material_color", &look.get(keys::MATERIAL_COLOR).unwrap_or(material.color));
    if let Some(texture) = texture {
        // Materials may share an image, and wrap it in different ways.
        source_texture(frame, look, batch)?.inspect(|(_, wrap)| texture.set_wrap(*wrap));
        if is_own {
            texture.set_crisp(material.is_crisp);
        }
        program.set_texture("material_texture", texture);
    }
    set_cutout(frame, &program, batch)?;
    Ok(program)
}

pub fn bind_shading(
    frame: &Frame,
    stages: Recipe,
    look: &Look,
    shadow_map: Option<&Target>,
) -> Result<Rc<Compiled>> {
    let frozen = look.frozen_eye(frame.size, frame.framing);
    let file = if frozen.is_some() { "pass/facing.glsl" } else { look.shading()?.file() };
    let recipe = stages.after(Stage::Fragment, ["lib/surface.glsl", file]);
    let mut recipe = recipe.define("SHADOWS", shadow_map.is_some());
    if shadow_map.is_some() {
        // A software renderer would run both sides of an `if`.
        recipe = frame.either(recipe, "SOFT_SHADOWS", look.get(keys::SHADOW_SOFTNESS) > 0.0);
    }
    let program = frame.program(recipe, look)?;
    if let Some(map) = shadow_map {
        program.set_texture("shadow_map", map.texture());
        program.set("view_to_light", light::from_view(frame).as_slice());
        let biases = look
            .catalog()
            .parameters()
            .iter()
            .filter(|it| it.group() == "shadow" && it.name.ends_with("bias"));
        for (uniform, bias) in
            biases.filter_map(|it| it.uniform.as_ref().zip(look.read::<f32>(Some(it))))
        {
            program.set(uniform, &[bias / light::fineness(frame)]);
        }
    }
    if let Some(eye) = frozen {
        program.set("frozen_eye", (frame.camera.view * eye.eye()).as_slice());
    }
    Ok(program)
}

/// Binds a `fragment` shader that needs nothing of the material but its holes.
pub fn bind_bare(
    frame: &Frame,
    fragment: &str,
    (look, batch): (&Look, &Batch),
) -> Result<Rc<Compiled>> {
    let program =
        frame.program(Recipe::new(VERTEX, &[fragment]).define("CUTOUT", batch.cutout), look)?;
    set_cutout(frame, &program, batch)?;
    Ok(program)
}

/// The uniforms of `pass/cutout.glsl`. Holes come from the model's own texture, whatever is shown.
pub fn set_cutout(frame: &Frame, program: &Program, batch: &Batch) -> Result<()> {
    let material = frame.model.scene.materials.get(batch.material).filter(|_| batch.cutout);
    if let Some((material, cutoff)) = material.and_then(|it| Some((it, it.alpha_cutoff?))) {
        let own = material.texture.map(|index| frame.model.mask(frame.store, index, cutoff));
        let texture = own.unwrap_or_else(|| frame.store.white())?;
        texture.set_wrap(material.wrap);
        texture.set_crisp(material.is_crisp);
        program.set("cutout_samples", &[0.0]);
        program.set_texture("cutout_texture", &texture);
        program.set("cutout_alpha", &[cutoff]);
    }
    Ok(())
}

/// The texture of `batch` before any filter, and how it wraps.
pub fn source_texture(
    frame: &Frame,
    look: &Look,
    batch: &Batch,
) -> Result<Option<(Rc<Texture>, [Wrap; 2])>> {
    let model = frame.model;
    let material = &model.scene.materials[batch.material];
    let choice = match look.get(keys::MATERIAL_TEXTURE) {
        TextureChoice::Model if model.textures.is_empty() => look.get(keys::MATERIAL_FALLBACK),
        choice => choice,
    };
    Ok(match choice {
        TextureChoice::None => None,
        TextureChoice::Model => {
            material.texture.map(|index| (model.textures[index].clone(), material.wrap))
        }
        TextureChoice::Image(value) => {
            Some((frame.store.image(look.catalog(), &value)?, [Wrap::Repeat; 2]))
        }
    })
}
