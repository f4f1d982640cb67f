package lam.web;

import org.teavm.jso.JSObject;
import org.teavm.jso.JSProperty;

/**
 * A question from the page. {@code src/page/protocol.ts} and {@code settings.ts} describe its
 * fields.
 */
interface PageQuestion extends JSObject {
  @JSProperty
  String getAsk();

  @JSProperty
  String getView();

  @JSProperty
  String getSource();

  @JSProperty
  String getInput();

  @JSProperty
  String getSample();

  @JSProperty
  String getInputKind();

  @JSProperty
  String getMachine();

  @JSProperty
  String getGoal();

  @JSProperty
  String getBoundGoal();

  @JSProperty
  String getStrategy();

  @JSProperty
  boolean isEta();

  @JSProperty
  boolean isFull();

  @JSProperty
  String getChoices();

  @JSProperty
  int getStep();

  @JSProperty
  String getPicture();

  @JSProperty
  boolean isCompare();

  @JSProperty
  String getFamily();
}
