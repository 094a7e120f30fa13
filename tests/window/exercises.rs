use crate::desk::Desk;

#[test]
fn an_exercise_is_started_and_each_save_is_judged() {
    let desk = Desk::with("lesson tone-exercises");
    let path = desk.sandbox.path("shaders/shading/split.glsl");
    let wrong_pixels =
        || desk.screen().pixels().filter(|pixel| pixel.0 == [217, 20, 45, 255]).count();
    assert!(!path.exists());
    desk.press("x");
    desk.wait_for_title("step 1 (not yet)");
    desk.wait("the difference", || wrong_pixels() > 1000);

    let starter = std::fs::read_to_string(&path).unwrap();
    std::fs::write(&path, starter.replace("= s.lit;", "= step(split_threshold, s.lit);")).unwrap();
    desk.wait_for_title("step 1 (passed)");
    desk.wait("no difference", || wrong_pixels() == 0);

    // The next one is not started yet, and starting this one again loses nothing.
    desk.press("Next");
    desk.wait_for_title("step 2");
    desk.press("Prior x");
    desk.wait_for_title("step 1 (passed)");
    assert_eq!(desk.quit(), "");
}

#[test]
fn an_answer_is_hidden_until_it_is_asked_for() {
    let mut desk = Desk::new();
    let answer = "\n  > **Answer:** ![](green.png)\n";
    desk.sandbox.write("mine.md", format!("## Try it\n\n- Why?{answer}"));
    image::RgbImage::from_pixel(60, 60, [0, 255, 0].into())
        .save(desk.sandbox.path("green.png"))
        .unwrap();
    desk.start("lesson mine.md", 1.0);
    let is_shown = || desk.screen().pixels().any(|pixel| pixel.0 == [0, 255, 0, 255]);
    for wanted in [true, false] {
        desk.press("a");
        desk.wait("the answer to come or go", || is_shown() == wanted);
    }
}
