package lam.machine.watched;

import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.GenerateWrapper;
import com.oracle.truffle.api.instrumentation.InstrumentableNode;
import com.oracle.truffle.api.instrumentation.ProbeNode;
import com.oracle.truffle.api.instrumentation.StandardTags;
import com.oracle.truffle.api.instrumentation.Tag;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.api.source.Source;
import com.oracle.truffle.api.source.SourceSection;

/**
 * Charges work that runs no nodes to an embedder's statement limit. Such work executes one empty
 * statement here for each of its steps. Debuggers skip that statement, since its source is
 * internal.
 */
public final class Toll extends RootNode {
  @GenerateWrapper
  static class Step extends Node implements InstrumentableNode {
    void execute(VirtualFrame frame) {}

    @Override
    public boolean isInstrumentable() {
      return true;
    }

    @Override
    public boolean hasTag(Class<? extends Tag> tag) {
      return tag == StandardTags.StatementTag.class;
    }

    @Override
    public WrapperNode createWrapper(ProbeNode probe) {
      return new StepWrapper(this, probe);
    }

    @Override
    public SourceSection getSourceSection() {
      return getRootNode().getSourceSection();
    }
  }

  private final SourceSection section =
      Source.newBuilder("lam", "step", "(work)").internal(true).build().createSection(1);
  @Child private Step step = new Step();

  public Toll(TruffleLanguage<?> language) {
    super(language);
  }

  public void charge(long work) {
    getCallTarget().call(work);
  }

  @Override
  public Object execute(VirtualFrame frame) {
    long work = step instanceof InstrumentableNode.WrapperNode ? (long) frame.getArguments()[0] : 0;
    for (; work > 0; work--) {
      step.execute(frame);
    }
    return true;
  }

  @Override
  protected boolean prepareForCompilation(boolean rootCompilation, int tier, boolean lastTier) {
    return false;
  }

  @Override
  public SourceSection getSourceSection() {
    return section;
  }
}
