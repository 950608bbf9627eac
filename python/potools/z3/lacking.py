"""The parts of z3py that potools does not have. Each says so when it is used."""

from __future__ import annotations

from typing import Callable, NoReturn, TypeVar

from ..errors import Unsupported

Class = TypeVar("Class", bound=type)

NAMES = """
    AlgebraicNumRef AllChar AndThen ApplyResult Array ArrayRef ArraySort ArraySortRef AsArray AstMap
    BV2Int BVAddNoOverflow BVAddNoUnderflow BVMulNoOverflow BVMulNoUnderflow BVRedAnd BVRedOr
    BVSDivNoOverflow BVSNegNoOverflow BVSubNoOverflow BVSubNoUnderflow BitVec BitVecNumRef BitVecRef
    BitVecSort BitVecSortRef BitVecVal BitVecs BvNand BvNor BvXnor Cbrt CharFromBv CharIsDigit CharRef
    CharSort CharSortRef CharToBv CharToInt CharVal Complement Concat Cond Contains CreateDatatypes
    CreatePolymorphicDatatype Datatype DatatypeRef DatatypeSort DatatypeSortRef DeclareTypeVar Default
    Diff DisjointSum Empty EmptySet EnumSort Exists Ext Extract FP FPNumRef FPRMRef FPRMSortRef FPRef
    FPSort FPSortRef FPVal FPs FailIf FiniteDomainNumRef FiniteDomainRef FiniteDomainSort
    FiniteDomainSortRef FiniteDomainVal FiniteSetDifference FiniteSetEmpty FiniteSetFilter
    FiniteSetIntersect FiniteSetMap FiniteSetMember FiniteSetRange FiniteSetRef FiniteSetSize
    FiniteSetSort FiniteSetSortRef FiniteSetSubset FiniteSetUnion Fixedpoint Float128 Float16 Float32
    Float64 FloatDouble FloatHalf FloatQuadruple FloatSingle ForAll FreshFunction Full FullSet
    FuncEntry FuncInterp Function Goal In InRe IndexOf Int2BV IntToStr Intersect IsMember IsSubset K
    LShR Lambda LastIndexOf Length Loop Map Model MultiPattern OnClause Option OrElse ParAndThen ParOr
    ParThen ParamsRef ParserContext PartialOrder PatternRef PiecewiseLinearOrder Plus PrefixOf Probe
    PropClosures PropagateFunction QuantifierRef RNA RNE RTN RTP RTZ Range Re ReRef ReSort ReSortRef
    RealVar RealVarVector RecAddDefinition RecFunction Repeat RepeatBitVec Replace RotateLeft
    RotateRight RoundNearestTiesToAway RoundNearestTiesToEven RoundTowardNegative RoundTowardPositive
    RoundTowardZero SRem ScopedConstructor ScopedConstructorList Select SeqFoldLeft SeqFoldLeftI
    SeqMap SeqMapI SeqRef SeqSort SeqSortRef SetAdd SetComplement SetDel SetDifference SetHasSize
    SetIntersect SetSort SetUnion SignExt Simplifier Singleton Sqrt Star Store StrFromCode StrToCode
    StrToInt String StringSort StringVal Strings SubSeq SubString SuffixOf Tactic Then
    TransitiveClosure TreeOrder TryFor TupleSort TypeVarRef UDiv UGE UGT ULE ULT URem Union Unit
    Update UserPropagateBase Var When With WithParams Z3PPObject ZeroExt append_log args2params
    describe_probes describe_tactics deserialize disable_trace enable_trace fpAbs fpAdd fpBVToFP fpDiv
    fpEQ fpFMA fpFP fpFPToFP fpGEQ fpGT fpInfinity fpIsInf fpIsNaN fpIsNegative fpIsNormal
    fpIsPositive fpIsSubnormal fpIsZero fpLEQ fpLT fpMax fpMin fpMinusInfinity fpMinusZero fpMul fpNEQ
    fpNaN fpNeg fpPlusInfinity fpPlusZero fpRealToFP fpRem fpRoundToIntegral fpSignedToFP fpSqrt fpSub
    fpToFP fpToFPUnsigned fpToIEEEBV fpToReal fpToSBV fpToUBV fpUnsignedToFP fpZero get_as_array_func
    get_default_fp_sort get_default_rounding_mode get_map_func get_var_index help_simplify
    num_simplifiers open_log probe_description probes set_default_fp_sort set_default_rounding_mode
    simplifier_description simplifier_name simplify_param_descrs solve_using substitute_funs
    substitute_vars tactic_description tactics
    get_fpa_pretty in_html_mode obj_to_string pp print_matrix set_fpa_pretty set_html_mode set_pp_option
    to_symbol z3_debug"""
# No term here is of these kinds, so each of these tests returns False.
TESTS = """
    is_K is_algebraic_value is_array is_array_sort is_as_array is_bv is_bv_sort is_bv_value
    is_const_array is_default is_finite_domain is_finite_domain_sort is_finite_domain_value
    is_finite_set is_finite_set_sort is_fp is_fp_sort is_fp_value is_fprm is_fprm_sort is_fprm_value
    is_map is_pattern is_probe is_quantifier is_re is_select is_seq is_store is_string is_string_value
    is_var"""


class UnsupportedAttribute(Unsupported, AttributeError):
    """For a name that is looked up, so that hasattr() is false."""


def lack_of(name: str) -> str:
    return f"z3py has {name}, but potools.z3 does not support it"


class StandIn:
    """Stands for a lacking name. It is a class, so it also works in annotations and isinstance()."""

    def __init__(self, *args: object, **keywords: object) -> None:
        raise Unsupported(lack_of(type(self).__name__))


def stand_ins() -> dict[str, object]:
    classes: dict[str, object] = {name: type(name, (StandIn,), {}) for name in NAMES.split()}
    return {**classes, **dict.fromkeys(TESTS.split(), lambda _: False)}


def name_of_the_c_interface(name: str) -> NoReturn:
    if name.startswith("Z3_"):
        raise UnsupportedAttribute(f"potools.z3 does not support {name}, a name of z3's C interface")
    raise AttributeError(f"module 'potools.z3' has no attribute {name!r}")


def lacks(names: str) -> Callable[[Class], Class]:
    """Decorates a class with attributes that it has in z3py and lacks here. Each says so when used."""
    def refusal(name: str) -> property:
        def refuse(self: object) -> NoReturn:
            raise UnsupportedAttribute(lack_of(f"{type(self).__name__}.{name}"))
        return property(refuse)

    def mark(owner: Class) -> Class:
        for name in names.split():
            setattr(owner, name, refusal(name))
        return owner

    return mark
