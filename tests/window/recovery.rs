//! Frames that OpenGL refuses.

use crate::desk::{BARE, Desk};

fn failing(frames: &str) -> Desk {
    let mut desk = Desk::new();
    desk.start_with(BARE, ("INKPOT_FAIL_FRAMES", frames));
    desk
}

#[test]
fn the_viewer_recovers_from_a_first_frame_that_fails() {
    let desk = failing("2");
    desk.expect("");
    assert_eq!(desk.quit(), "warning: a frame was skipped: OpenGL reported error 0x0506\n");
}

#[test]
fn the_viewer_lives_on_with_a_message_when_many_fail() {
    let desk = failing("1000");
    let is_red = |pixel: &image::Rgba<u8>| pixel[0] > 150 && pixel[1] < 90;
    desk.wait("the message", || desk.screen().pixels().filter(|pixel| is_red(pixel)).count() > 50);
    assert!(desk.quit().contains("error: a frame was skipped"));
    failing("7").expect("");
}
