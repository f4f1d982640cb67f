package lam.tests.explain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lam.tests.explain.TuringTest.End;
import lam.tests.explain.TuringTest.Simulator;
import lam.tests.support.Lam;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Busy beavers, the YAML of turingmachine.io, and the formats that are only recognized. */
class TuringFormatsTest {
  private static JsonNode run(String machine, String... word) {
    List<String> command = Lam.concat(List.of("turing", "--format=json", "-"), word);
    return Lam.feed(machine, command.toArray(String[]::new)).expect(0).json();
  }

  private static void refused(String machine, String place, String words) {
    String err = Lam.feed(machine, "turing", "-").expect(1).err();
    assertTrue(err.contains("<stdin>" + place) && err.contains(words), err);
  }

  /** The steps and the marks left are the published records. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          1RZ---                                                   !   1 !  1
          1RB1LB_1LA1RZ                                            !   6 !  4
          1RB1RZ_1LB0RC_1LC1LA                                     !  21 !  5
          1RB1RZ_0RC1RB_1LC1LA                                     !  14 !  6
          1RB2LB1RZ_2LA2RB1LB                                      !  38 !  9
          1RB2LB---2LA2RB1LB                                       !  38 !  9
          1RB 2LB 1RH  2LA 2RB 1LB                                 !  38 !  9
          1RB1LB_1LA0LC_1RZ1LD_1RD0RA                              ! 107 ! 13
          1RB1LB_1LA0LC_---1LD_1RD0RA                              ! 107 ! 13
          1rb1lb_1la0lc_1rh1ld_1rd0ra                              ! 107 ! 13
          1RB1LB1LA0LC1RZ1LD1RD0RA                                 ! 107 ! 13
          1RB1LB 1LA0LC ???1LD 1RD0RA                              ! 107 ! 13
          1RB 1LB 1LA 0LC 1RH 1LD 1RD 0RA                          ! 107 ! 13
          1RB 1LB, 1LA 0LC, 1RH 1LD, 1RD 0RA                       ! 107 ! 13
          B1R B1L A1L C0L H1R D1L D1R A0R                          ! 107 ! 13
          1RB,1LB~1LA,0LC~1RZ,1LD~1RD,0RA // four states           ! 107 ! 13
          '# a table~ 0 1~A 1RB 1LB~B 1LA 0LC~C ... 1LD~D 1RD 0RA' ! 107 ! 13
          https://bbchallenge.org/1RB1LB_1LA---&status=halt        !   6 !  4
          https://bbchallenge.org/1RB1LB_1LA1RZ?s=500&w=20         !   6 !  4
          https://bbchallenge.org/1RB1LB_1LA????s=500              !   6 !  4
          https://bbchallenge.org/1RB1LB_1LA---%26status%3Dhalt    !   6 !  4
          https://wiki.bbchallenge.org/wiki/1RB1LB_1LA1RZ#Analysis !   6 !  4
          wiki.bbchallenge.org/w/index.php?title=1RB1LB_1LA1RZ&x=1 !   6 !  4
          """)
  void busyBeavers(String machine, int steps, int marks) {
    JsonNode report = run(machine.replace('~', '\n'));
    assertEquals(steps, report.get("steps").asInt());
    assertEquals(marks, report.at("/tapes/0").asText().replace("0", "").length());
    assertTrue(report.get("accepted").asBoolean());
  }

  @Test
  void aLinkMayBeTheArgument() {
    String link = "https://wiki.bbchallenge.org/wiki/1RB1LB_1LA1RZ?s=500&w=20#top";
    assertEquals(6, Lam.run("turing", link, "--format=json").json().get("steps").asInt());
    String err = Lam.run("turing", "https://bbchallenge.org/43374927").expect(1).err();
    assertTrue(err.contains("a link that does not have the machine"), err);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "[a, b]: {write: x, R}, b: {write: y, R}             ! xy",
        "b: {write: y, R}, [a, b]: {write: x, R}             ! xx",
        "[a, b]: {write: x, R}, [b, c]: {write: y, R}        ! xy",
        "<<: {[a, b]: {write: x, R}}, [b, c]: {write: y, R}  ! xy"
      })
  void aLaterRuleForASymbolOverridesAnEarlierOne(String rules, String tape) {
    String machine = "blank: ' '\nstart state: go\ntable:\n  go: {" + rules + "}";
    assertEquals(tape, run(machine, "ab").at("/tapes/0").asText());
  }

  @Test
  void aBeaverMayStandForItsFile() {
    assertEquals(
        Lam.run("turing", "examples/turing/beaver.txt").expect(0).out(),
        Lam.run("turing", "1RB1LB_1LA0LC_1RZ1LD_1RD0RA").expect(0).out());
    assertTrue(Lam.run("turing", "1RB1LB_1LA1XZ").expect(1).err().contains("'1XZ'"));
    assertTrue(Lam.run("turing", "1RB1LB.txt").expect(2).err().contains("no such file"));
  }

  @Test
  void randomMachinesInBothNotations() {
    var random = new Random(25);
    for (int halted = 0; halted < 60; ) {
      var table = new TreeMap<String, String>();
      var rows = new ArrayList<String>();
      var yaml = new StringBuilder("blank: 0\nstart state: p\ntable:\n  s:\n");
      for (char state : "pqr".toCharArray()) {
        var row = new StringBuilder();
        yaml.append("  " + state + ":\n");
        for (char read : "012".toCharArray()) {
          char write = "012".charAt(random.nextInt(3));
          char move = "LR".charAt(random.nextInt(2));
          char next = "pqrpqrs".charAt(random.nextInt(7));
          table.put(
              ("" + state + read).replace('0', '_'),
              ("" + next + write).replace('0', '_') + (move == 'L' ? '<' : '>'));
          row.append(write).append(move).append((char) (next - 'p' + 'A'));
          String does =
              (write == read ? "" : "write: " + write + ", ")
                  + move
                  + (next == state ? "" : ": " + next);
          yaml.append("    " + read + ": " + (does.length() == 1 ? does : "{" + does + "}") + "\n");
        }
        rows.add(row.toString());
      }
      String word = TuringTest.pick(random, "012", random.nextInt(5));
      End end = new Simulator(1, table).run(word.replace('0', '_'));
      if (end != null) {
        List<String> tapes = List.of(end.tapes().getFirst().replace('_', '0'));
        String beaver = String.join("_", rows);
        assertEquals(new End(end.steps(), "D", tapes), End.of(run(beaver, word)), beaver);
        assertEquals(new End(end.steps(), "s", tapes), End.of(run(yaml.toString(), word)), beaver);
        halted++;
      }
    }
  }

  @Test
  void aSavedDocumentWithEveryIdiom() throws IOException {
    String saved = Files.readString(Lam.ROOT.resolve("tests/data/turing/saved.yaml"));
    for (String text :
        List.of(
            saved, saved.replace("\n", "\r\n"), saved.replace(": {", ":\t{"), "---\n" + saved)) {
      assertEquals(new End(6, "q_accept", List.of("bb#0,")), End.of(run(text)));
    }
    assertEquals(new End(4, "reject", List.of(",+b")), End.of(run(saved, ",+a")));
    assertEquals(new End(1, "reject", List.of("")), End.of(run(saved, "")));
    refused(saved.replace("{R: 1}", "{R: 2}"), ":13:16", "no state '2'");
    refused(saved.replace("{R: 1}", "{R: *}").replace("\n", "\r\n"), ":13:17", "not YAML");
  }

  @Test
  void theExampleDoubles() {
    for (int n = 0; n < 5; n++) {
      JsonNode report =
          Lam.run("turing", "examples/turing/double.yaml", "1".repeat(n), "--format=json").json();
      assertEquals("1".repeat(2 * n), report.at("/tapes/0").asText());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "input: 0011~blank: ' '~start state: a~table:~  a: {'0,1': R}",
        "input: 0011~blank: _~start state: a~table:~  a:~    0,1: {R: }",
        "input: !!int 0011~blank: !!java.io.File _~start state: a~table: {a: {[0, 1, ',']: {R}}}",
        "{\"input\": \"0011\", \"blank\": \" \", \"start state\": \"a\", \"table\": {\"a\": {\"0,1\": \"R\"}}}",
        "source code: \"input: '0011'\\nblank: ' '\\nstart state: a\\ntable: {a: {[0,1]: R}}\""
      })
  void aValueIsTheTextThatWasWritten(String machine) {
    assertEquals(new End(4, "a", List.of("0011")), End.of(run(machine.replace('~', '\n'))));
  }

  @ParameterizedTest
  @CsvSource({
    "done,       '',      true",
    "done,       reject,  true",
    "Reject,     done,    false",
    "qAccept,    dead,    true",
    "dead,       qAccept, false",
    "not_accept, '',      false",
    "no,         yes,     false",
    "a,          done,    false"
  })
  void namesTellWhichStatesAccept(String last, String other, boolean accepted) {
    String machine =
        "blank: 0\nstart state: a\ntable:\n  a: {1: {R: %s}}\n".formatted(last)
            + (last.equals("a") ? "" : "  " + last + ":\n")
            + (other.isEmpty() ? "" : "  " + other + ":\n");
    assertEquals(accepted, run(machine, "1").get("accepted").asBoolean());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          0: {R: b}               ! :5:12 ! no state 'b'
          0: {R:a}                ! :5:9  ! space after the colon
          0: {write: 1}           ! :5:8  ! no move
          0: {L, R}               ! :5:8  ! both ways
          0: {write: 10, R}       ! :5:16 ! one character
          0: {write: 𝟙, N}        ! :5:19 ! none of write
          01: R                   ! :5:5  ! one character
          0: stop                 ! :5:8  ! nor a synonym
          0:                      ! :5:7  ! missing
          0: [1, R, a]            ! :5:8  ! expected an instruction
          0: R~    0: L           ! :6:5  ! given twice
          0: {R: a                ! :5:13 ! not YAML
          0: *nowhere             ! :5:8  ! undefined alias
          0: R~\t1: R             ! :6:1  ! tabs
          0: &loop {<<: *loop}    ! :5:8  ! no move
          """)
  void faultyYamlIsShown(String rows, String place, String words) {
    refused("blank: 0\nstart state: a\ntable:\n  a:\n    " + rows.replace('~', '\n'), place, words);
  }

  @Test
  void commandsGiveTursiAway() {
    refused("a 0 1 R b\n#! start a\n", ":2:1", "Tursi");
  }

  @Test
  void deepAndExplodingYamlIsRefused() {
    refused("start state: " + "[".repeat(100_000), ":1:", "nested deeper");
    String merges =
        IntStream.range(1, 2000)
            .mapToObj(i -> "  s%d: &s%1$d {<<: [*s%d, *s%2$d]}\n".formatted(i, i - 1))
            .collect(Collectors.joining());
    refused("blank: 0\nstart state: s0\ntable:\n  s0: &s0 {0: R}\n" + merges, ":", "more entries");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          1RB1LB_1LA                                    ! :1:8  ! state B needs 2 transitions, and has 1
          1RB1LB1LA                                     ! :1:7  ! state B needs 2
          1RB1LB_1LA1SZ                                 ! :1:11 ! '1SZ' is not a transition
          1RB2LB_1LA1RZ                                 ! :1:4  ! the symbol 2
          A 1RB 1LB~C 1LA 1RZ                           ! :2:1  ! row of state B
          start state: a~table:~  a:                    ! :1:1  ! no blank
          blank: 0~table:~  a:                          ! :1:1  ! no start state
          blank: 0~start state: a                       ! :1:1  ! no table
          name: n~accept: q~p,0,0~q,0,0,>,>             ! :1:1  ! no 'init:'
          <?xml version="1.0"?>~<structure>             ! :2:1  ! seems to be a JFLAP file
          <turing-machine version="0.1">                ! :1:1  ! seems to be XML
          ; a comment~0 _ * r halt ; the end            ! :2:1  ! Morphett
          q0,1,q1,0,R                                   ! :1:1  ! quintuples
          (q0, 1, 0, R, q1)                             ! :1:1  ! quintuples
          δ(q0, 1) = (q1, 0, R)                         ! :1:1  ! transition function
          {~  "states": ["q0", "q1"]~}                  ! :2:3  ! seems to be JSON
          \\x.x                                         ! :1:1  ! λ-term
          ```yaml~start state: a~```                    ! :1:1  ! Markdown
          1RB1LB_1LA1RZ\033[0m                          ! :1:1  ! colour codes
          Dear reader                                   ! :1:1  ! turingmachine.io
          ~                                             ! :1:1  ! empty
          """)
  void otherFaultsAndFormatsAreNamed(String text, String place, String words) {
    refused(text.replace('~', '\n'), place, words);
  }
}
