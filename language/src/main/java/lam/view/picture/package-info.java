/** Terms as pictures, in SVG. */
package lam.view.picture;
