//! `inkpot grade`.

use crate::{RIGHT, homework, steps};

#[test]
fn each_submission_is_marked_on_its_own() {
    let sandbox = homework();
    let endless = "float x = s.lit; for (int i = 0; i >= 0; i |= 1) for (int j = 0; j >= 0; j |= 1) x = sin(x + j);";
    for (name, text) in [
        ("ada", steps(RIGHT)),
        ("ben", steps(&RIGHT.replace("floor", "ceil"))),
        ("cat", steps("x").replace("    float level", &format!("{endless}\n    float level"))),
        ("dan/shaders", steps(RIGHT)),
        ("=1+1", steps(RIGHT)),
        ("Ng, Zoë & co", "#error <script>alert(1)</script>\n".to_owned() + &steps(RIGHT)),
    ] {
        sandbox.write(&format!("class/{name}/shading/steps.glsl"), text);
    }
    std::fs::create_dir(sandbox.path("class/empty")).unwrap();
    sandbox.write("class/notes.txt", "");
    sandbox.succeed("grade class --course course -o class/marks --time-limit 8");

    let read =
        |name: &str| std::fs::read_to_string(sandbox.path(&format!("class/marks/{name}"))).unwrap();
    let grades =
        "submission,steps\n'=1+1,1\n\"Ng, Zoë & co\",0\nada,1\nben,0\ncat,0\ndan,1\nempty,0\n";
    assert_eq!(read("grades.csv"), grades);
    let page = read("index.html");
    for words in [
        "time limit",
        "there is no shading/steps.glsl",
        "`level` is",
        "Zoë &amp; co",
        "&lt;script&gt;",
    ] {
        assert!(page.contains(words), "{words}");
    }
    let pictures: Vec<&str> =
        page.split(" src=\"").skip(1).map(|rest| rest.split_once('"').unwrap().0).collect();
    assert!(!page.contains("<script") && pictures.len() == 4 * 3);
    pictures.iter().for_each(|name| drop(sandbox.open(&format!("class/marks/{name}"))));
}

#[cfg(unix)]
#[test]
fn a_link_cannot_lead_out_of_a_submission() {
    let sandbox = homework();
    let link = |to: &str, name: &str| {
        std::fs::create_dir_all(sandbox.path(name).parent().unwrap()).unwrap();
        std::os::unix::fs::symlink(sandbox.path(to), sandbox.path(name)).unwrap();
    };
    link("course/solution/shading/steps.glsl", "class/file/shading/steps.glsl");
    link("course/solution/shading", "class/folder/shading");
    link("course/solution", "class/inner/shaders");
    sandbox.write("class/own/real.glsl", steps(RIGHT));
    link("class/own/real.glsl", "class/own/shading/steps.glsl");
    sandbox.succeed("grade class --course course -o marks");
    let grades = std::fs::read_to_string(sandbox.path("marks/grades.csv")).unwrap();
    assert_eq!(grades, "submission,steps\nfile,0\nfolder,0\ninner,0\nown,1\n");
}
