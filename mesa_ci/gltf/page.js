// In the browser: draws each shot with three.js, and posts its picture back.
import * as THREE from 'three';
import {RoomEnvironment} from 'three/addons/environments/RoomEnvironment.js';
import {GLTFLoader} from 'three/addons/loaders/GLTFLoader.js';

/** @typedef {{picture: string, model: string, look: 'unlit'|'lit'|'outline', seconds: number}} Shot */

/** @type {{side: number, shots: Shot[]}} */
const {side, shots} = await (await fetch('/shots')).json();
const renderer = new THREE.WebGLRenderer();
renderer.setSize(side, side);
// As in check_gltf.sh.
const camera = new THREE.PerspectiveCamera(30, 1, 0.1, 10);
camera.position.set(1, 0.9, 2);
camera.lookAt(0, 0, 0);

/** @type {THREE.Texture|undefined} */
let room;

/**
 * Centres it and makes its longest side one unit, as ffnoise does.
 * @param {THREE.Object3D} model
 * @return {THREE.Group}
 */
function atUnitSize(model) {
  model.updateMatrixWorld(true);
  const box = new THREE.Box3().setFromObject(model, true);
  const group = new THREE.Group().add(model);
  group.scale.setScalar(1 / Math.max(...box.getSize(new THREE.Vector3()).toArray()));
  group.position.copy(box.getCenter(new THREE.Vector3())).multiplyScalar(-group.scale.x);
  return group;
}

/**
 * Unlit, it shows its base colour and its emission, which add up to the material's colour.
 * @param {THREE.MeshStandardMaterial} material
 * @param {Shot} shot
 * @return {THREE.Material}
 */
function dressed(material, shot) {
  if (shot.look === 'lit') return material;
  if (shot.look === 'outline') return new THREE.MeshBasicMaterial({side: THREE.DoubleSide});
  const {map, color, emissive, emissiveMap, side, transparent} = material;
  return new THREE.MeshLambertMaterial({map, color, emissive, emissiveMap, side, transparent});
}

/**
 * @param {Shot} shot
 * @return {Promise<Blob>}
 */
async function draw(shot) {
  const file = await new GLTFLoader().loadAsync('/files/' + shot.model);
  const scene = new THREE.Scene().add(atUnitSize(file.scene));
  scene.traverse((/** @type {THREE.Mesh} */ object) => {
    if (object.isLight) object.visible = false;
    if (object.isMesh) object.material = dressed(object.material, shot);
    object.frustumCulled = false;
  });
  if (shot.look === 'lit') {
    room ??= new THREE.PMREMGenerator(renderer).fromScene(new RoomEnvironment(), 0, 0.1, 100, {size: 32}).texture;
    scene.environment = room;
  } else {
    scene.add(new THREE.AmbientLight('white', Math.PI));
  }
  if (shot.seconds > 0) {
    const mixer = new THREE.AnimationMixer(file.scene);
    mixer.clipAction(file.animations[0]).play();
    mixer.setTime(shot.seconds);
  }
  renderer.render(scene, camera);
  return new Promise((resolve) => renderer.domElement.toBlob(resolve));
}

for (const shot of shots) await fetch('/files/' + shot.picture, {method: 'POST', body: await draw(shot)});
await fetch('/done', {method: 'POST'});
