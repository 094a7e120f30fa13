//! FBX, as text and as binary, written from one tree.

use crate::gltf::data_uri;
use crate::{CORNERS, Folder, SIDES, info, picture, refused};

enum Item {
    Id(i64),
    Number(f64),
    Text(String),
    Numbers(Vec<f64>),
    Indices(Vec<i32>),
}

struct Node(&'static str, Vec<Item>, Vec<Node>);

fn text(words: &str) -> Item {
    Item::Text(words.into())
}

fn leaf(name: &'static str, item: Item) -> Node {
    Node(name, vec![item], vec![])
}

fn properties(all: Vec<(&str, Vec<Item>)>) -> Node {
    let each = |(name, values): (&str, Vec<Item>)| {
        Node("P", [name, "", "", ""].map(text).into_iter().chain(values).collect(), vec![])
    };
    Node("Properties70", vec![], all.into_iter().map(each).collect())
}

/// A box of 100 × 200 × 400 centimetres, with z up. `image` is a child of its texture's video.
fn tree(is_binary: bool, image: Node) -> Vec<Node> {
    let object = |kind: &'static str, id, name: &str, sort, children| {
        let name =
            if is_binary { format!("{name}\0\x01{kind}") } else { format!("{kind}::{name}") };
        Node(kind, vec![Item::Id(id), Item::Text(name), text(sort)], children)
    };
    let axes = [("UpAxis", 2, "UpAxisSign", 1), ("FrontAxis", 1, "FrontAxisSign", -1)];
    let axes = axes.into_iter().chain([("CoordAxis", 0, "CoordAxisSign", 1)]);
    let mut settings: Vec<_> =
        axes.flat_map(|(a, x, b, y)| [(a, vec![Item::Id(x)]), (b, vec![Item::Id(y)])]).collect();
    settings.push(("UnitScaleFactor", vec![Item::Number(1.0)]));
    // The last corner of a polygon is stored with its bits inverted.
    let corners = SIDES.iter().flat_map(|&[a, b, c, d]| [a, b, c, !d].map(|i| i as i32));
    let geometry = vec![
        leaf("Vertices", Item::Numbers(CORNERS.concat())),
        leaf("PolygonVertexIndex", Item::Indices(corners.collect())),
    ];
    let scale = properties(vec![("Lcl Scaling", [100.0, 200.0, 400.0].map(Item::Number).into())]);
    let file = || leaf("RelativeFilename", text("C:\\art\\tile.png"));
    let objects = vec![
        object("Geometry", 1, "box", "Mesh", geometry),
        object("Model", 2, "crate", "Mesh", vec![scale]),
        object("Material", 3, "wood", "", vec![leaf("ShadingModel", text("phong"))]),
        object("Texture", 4, "tile", "", vec![file()]),
        object("Video", 5, "tile", "Clip", vec![file(), image]),
    ];
    let link = |from, to| Node("C", vec![text("OO"), Item::Id(from), Item::Id(to)], vec![]);
    let painted =
        Node("C", vec![text("OP"), Item::Id(4), Item::Id(3), text("DiffuseColor")], vec![]);
    vec![
        Node("FBXHeaderExtension", vec![], vec![leaf("FBXVersion", Item::Id(7400))]),
        Node("GlobalSettings", vec![], vec![properties(settings)]),
        Node("Objects", vec![], objects),
        Node("Connections", vec![], vec![link(2, 0), link(1, 2), link(3, 2), link(5, 4), painted]),
    ]
}

fn as_text(nodes: &[Node]) -> String {
    let list = |count, all: String| format!("*{count} {{\na: {}\n}}", all.trim_matches(['[', ']']));
    let item = |item: &Item| match item {
        Item::Id(number) => number.to_string(),
        Item::Number(number) => number.to_string(),
        Item::Text(words) => format!("\"{words}\""),
        Item::Numbers(all) => list(all.len(), format!("{all:?}")),
        Item::Indices(all) => list(all.len(), format!("{all:?}")),
    };
    let node = |Node(name, items, children): &Node| {
        let items = items.iter().map(item).collect::<Vec<_>>().join(", ");
        match children.is_empty() {
            true => format!("{name}: {items}\n"),
            false => format!("{name}: {items} {{\n{}}}\n", as_text(children)),
        }
    };
    nodes.iter().map(node).collect()
}

fn write_binary(nodes: &[Node], file: &mut Vec<u8>) {
    let word = |number: usize| (number as u32).to_le_bytes();
    let list = |kind: &[u8], count, bytes: &[u8]| {
        [kind, &word(count), &word(0), &word(bytes.len()), bytes].concat()
    };
    for Node(name, items, children) in nodes {
        let bytes = items.iter().map(|item| match item {
            Item::Id(number) => [&b"L"[..], &number.to_le_bytes()].concat(),
            Item::Number(number) => [&b"D"[..], &number.to_le_bytes()].concat(),
            Item::Text(words) => [&b"S"[..], &word(words.len()), words.as_bytes()].concat(),
            Item::Numbers(all) => list(b"d", all.len(), bytemuck::cast_slice(all)),
            Item::Indices(all) => list(b"i", all.len(), bytemuck::cast_slice(all)),
        });
        let (start, bytes) = (file.len(), bytes.collect::<Vec<_>>().concat());
        file.extend([word(0), word(items.len()), word(bytes.len())].concat());
        file.extend([&[name.len() as u8], name.as_bytes(), &bytes].concat());
        if !children.is_empty() {
            write_binary(children, file);
        }
        let end = word(file.len());
        file[start..start + 4].copy_from_slice(&end);
    }
    file.extend([0; 13]);
}

fn binary() -> Vec<u8> {
    let mut file = [&b"Kaydara FBX Binary  \0\x1a\0"[..], &7400_u32.to_le_bytes()].concat();
    write_binary(&tree(true, leaf("UseMipMap", Item::Id(0))), &mut file);
    file
}

#[test]
fn text_and_binary_have_their_units_axes_names_and_textures() {
    let png = picture(image::ImageFormat::Png);
    let content = leaf("Content", text(data_uri(&png).split_once(',').unwrap().1));
    let embedded = format!("; FBX 7.4.0 project file\n{}", as_text(&tree(false, content)));
    let beside = Folder::new().with("a.fbx", binary()).with("textures/Tile.png", &png);
    for info in [info("a.fbx", embedded), beside.info("a.fbx")] {
        info.measures(12, 28.0, 0).has("size", [1.0, 4.0, 2.0]).has("flipped_triangles", 0);
        info.has("object_names", ["crate"]).has("material_names", ["wood"]).has("textures", 1);
    }
    info("a.fbx", binary()).warns("tile.png");
}

#[test]
fn damage_and_enormous_counts_are_refused() {
    let mut file = binary();
    refused("a.fbx", &file[..file.len() / 2], &["FBX is damaged"]);
    let count = file.windows(9).position(|bytes| bytes == b"Verticesd").unwrap() + 9;
    // 1,200 million numbers, deflated.
    file[count..count + 8].copy_from_slice(&[1_200_000_000_u32, 1].map(u32::to_le_bytes).concat());
    Folder::new().with("a.fbx", file).refuses_in_little_memory("a.fbx", &["FBX"]);
}

/// A unit cube, whose take `go` moves it 2 along x and raises its top by 1, in two seconds.
const MOVING: &str = r#"; FBX 7.4.0 project file
FBXHeaderExtension: {
FBXVersion: 7400
}
Objects: {
Geometry: 1, "Geometry::box", "Mesh" {
Vertices: *24 {
a: 0,0,0,1,0,0,1,1,0,0,1,0,0,0,1,1,0,1,1,1,1,0,1,1
}
PolygonVertexIndex: *24 {
a: 0,3,2,-2,4,5,6,-8,0,1,5,-5,1,2,6,-6,2,3,7,-7,3,0,4,-8
}
}
Model: 2, "Model::box", "Mesh" {
}
Model: 3, "Model::bone", "LimbNode" {
}
Deformer: 4, "Deformer::skin", "Skin" {
}
Deformer: 5, "SubDeformer::top", "Cluster" {
Indexes: *4 {
a: 2,3,6,7
}
Weights: *4 {
a: 1,1,1,1
}
Transform: *16 {
a: 1,0,0,0,0,1,0,0,0,0,1,0,0,0,0,1
}
TransformLink: *16 {
a: 1,0,0,0,0,1,0,0,0,0,1,0,0,0,0,1
}
}
Deformer: 6, "Deformer::blend", "BlendShape" {
}
Deformer: 7, "SubDeformer::tall", "BlendShapeChannel" {
FullWeights: *1 {
a: 100
}
}
Geometry: 8, "Geometry::tall", "Shape" {
Indexes: *4 {
a: 2,3,6,7
}
Vertices: *12 {
a: 0,1,0,0,1,0,0,1,0,0,1,0
}
}
AnimationStack: 9, "AnimStack::rig|go", "" {
}
AnimationLayer: 10, "AnimLayer::base", "" {
}
AnimationCurveNode: 11, "AnimCurveNode::T", "" {
}
AnimationCurveNode: 12, "AnimCurveNode::DeformPercent", "" {
}
CURVES
}
Connections: {
LINKS
C: "OP", 11, 3, "Lcl Translation"
C: "OP", 12, 7, "DeformPercent"
C: "OP", 13, 11, "d|X"
C: "OP", 14, 12, "d|DeformPercent"
}
"#;

#[test]
fn a_take_moves_its_bones_and_blend_shapes() {
    const SECOND: i64 = 46_186_158_000;
    // It starts a second late, and goes out and back.
    let curve = |id, most| {
        let list = |name, count, all: String| format!("{name}: *{count} {{\na: {all}\n}}\n");
        let keys = [
            list("KeyTime", 3, format!("{SECOND},{},{}", 2 * SECOND, 3 * SECOND)),
            list("KeyValueFloat", 3, format!("0,{most},0")),
            list("KeyAttrFlags", 1, "4".into()),
            list("KeyAttrDataFloat", 4, "0,0,0,0".into()),
            list("KeyAttrRefCount", 1, "3".into()),
        ];
        format!("AnimationCurve: {id}, \"AnimCurve::\", \"\" {{\n{}}}\n", keys.concat())
    };
    let links = [
        (2, 0),
        (3, 0),
        (1, 2),
        (4, 1),
        (5, 4),
        (3, 5),
        (6, 1),
        (7, 6),
        (8, 7),
        (10, 9),
        (11, 10),
        (12, 10),
    ];
    let links = links.map(|(from, to)| format!("C: \"OO\", {from}, {to}\n")).concat();
    let file = MOVING.replace("CURVES", &(curve(13, 2) + &curve(14, 100))).replace("LINKS", &links);
    let still = crate::vertices(|[x, y, z]| format!("{} {} {z}", x + 2.0 * y, 2.0 * y));
    let folder = Folder::new().with("a.fbx", file).with("a.obj", still + &crate::plain_faces());
    folder.info("a.fbx").has("animations", serde_json::json!([{"name": "rig|go", "seconds": 2.0}]));
    let posed = folder.0.render("a.fbx --size 200x200 --set animation=go --set time=1");
    let still = folder.0.render("a.obj --size 200x200");
    assert!(posed.iter().zip(still.iter()).filter(|(a, b)| a.abs_diff(**b) > 8).count() < 12);
}
