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
