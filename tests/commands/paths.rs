//! Whole paths, with spaces and Chinese in them, and on Windows a drive.

use crate::common::{Sandbox, native};

#[test]
fn a_model_its_texture_a_shader_and_the_output_are_found_from_anywhere() {
    let (files, elsewhere) = (Sandbox::new(), Sandbox::new());
    files.write(
        "模型/tri angle.obj",
        "mtllib краска.mtl\nusemtl a\nv -1 -1 0\nv 1 -1 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n",
    );
    files.write("模型/краска.mtl", "newmtl a\nKd 1 1 1\nmap_Kd maps\\蓝 色.png\n");
    files.write("模型/maps/蓝 色.png", "");
    image::RgbImage::from_pixel(2, 2, [0, 0, 200].into())
        .save(files.path("模型/maps/蓝 色.png"))
        .unwrap();
    let [model, shaders, out] =
        ["模型/tri angle.obj", "my shaders", "图.png"].map(|name| native(files.path(name)));

    let new = elsewhere.command("new plain --from unlit --shaders").arg(&shaders).output().unwrap();
    let written = native(files.path("my shaders/shading/plain.glsl"));
    assert_eq!(String::from_utf8(new.stdout).unwrap(), written + "\n");
    assert!(String::from_utf8(new.stderr).unwrap().contains(&format!("--shaders \"{shaders}\"")));
    let mut render = elsewhere.command("render --size 21x21 --look blank --shading plain");
    assert!(render.args([&model, "--shaders", &shaders, "-o", &out]).status().unwrap().success());
    assert_eq!(files.open("图.png")[(10, 10)].0, [0, 0, 200, 255]);
}

#[test]
fn an_exercise_is_checked_and_marked_in_a_second_process() {
    let sandbox = Sandbox::new();
    sandbox.succeed("new --exercise split --solution --shaders 班/Zoë");
    sandbox.succeed("check split --shaders 班/Zoë");
    sandbox.succeed("grade 班 --course 32 -o marks");
    let grades = std::fs::read_to_string(sandbox.path("marks/grades.csv")).unwrap();
    assert!(grades.ends_with("\nZoë,1,0,0,0,0,0\n"), "{grades}");
}
