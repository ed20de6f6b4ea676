package c55.regmap.uapi;

import java.util.List;

/** The layout of one C struct. */
public record Struct(String name, int sizeBytes, List<Member> members) {
    /** The members that hold numbers: for a params block, all but its header. */
    public List<Member> scalars() {
        return members.stream().filter(member -> member.struct() == null).toList();
    }
}
